package exdiv.cli.internal.chain;

import exdiv.batch.Detail;
import exdiv.batch.internal.Answer;
import exdiv.batch.internal.RowFaults;
import exdiv.cli.internal.common.DecisionCells;
import exdiv.cli.internal.common.GreekCells;
import exdiv.core.AllGreeks;
import exdiv.core.ExerciseAdvice;
import exdiv.core.ExerciseStyle;
import exdiv.core.ImpliedVolatility;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.Price;
import exdiv.core.Status;
import exdiv.core.internal.Timeline;
import exdiv.files.internal.chain.Contract;
import exdiv.files.internal.chain.Setting;
import exdiv.files.internal.output.Digits;
import exdiv.files.internal.output.Field;
import exdiv.pricer.ChainAnalyzer;
import exdiv.pricer.Pricer;
import exdiv.pricer.Quote;
import exdiv.pricer.QuoteAnalysis;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;

/** Turns the contracts of a portion into rows of output. Any thread may. */
final class ChainRows {
  /**
   * One contract's results.
   *
   * @param cells as they are written
   * @param status the row's
   * @param point its place in the smile, if it has a volatility
   */
  record Line(List<String> cells, Status status, Optional<SmilePlot.Point> point) {}

  private static final List<String> HIGHER =
      Detail.ALL_GREEKS
          .greeks()
          .subList(Detail.GREEKS.greeks().size(), Detail.ALL_GREEKS.greeks().size());

  /** So many of the nearest strikes are tried for a contract that has no volatility of its own. */
  private static final int NEIGHBOURS = 5;

  private final Pricer pricer;
  private final ChainAnalyzer analyzer;
  private final Set<Extra> extras;
  private final Map<Snapshot.Expiry, Outcome<ChainFit.Fitted>> fits;
  private final Map<Snapshot.Expiry, List<Contract.Quoted>> expiries;
  private final List<Field> fields;

  ChainRows(
      Pricer pricer,
      Set<Extra> extras,
      Map<Snapshot.Expiry, Outcome<ChainFit.Fitted>> fits,
      List<Contract> portion) {
    this.pricer = pricer;
    this.extras = extras;
    this.fits = fits;
    analyzer = new ChainAnalyzer(pricer);
    expiries =
        extras.contains(Extra.EXERCISE) ? Snapshot.group(portion, Snapshot.Expiry::new) : Map.of();
    fields = Field.list(fields(extras));
  }

  static String fields(Set<Extra> extras) {
    return "id type #strike expiry #bid #ask #bid_vol #implied_vol #ask_vol #early_exercise_premium #european_price"
        + GreekCells.fields(Detail.GREEKS.greeks())
        + (extras.contains(Extra.YIELD) ? " #implied_yield" : "")
        + " #error_estimate method status message underlying date #spot #forward"
        + (extras.contains(Extra.ALL_GREEKS) ? GreekCells.fields(HIGHER) : "")
        + (extras.contains(Extra.EXERCISE) ? DecisionCells.FIELDS + " #decision_vol" : "");
  }

  Line line(Contract contract) {
    if (!(contract instanceof Contract.Quoted quoted)) {
      return without(contract, Status.INVALID, ((Contract.Unreadable) contract).message());
    }
    try {
      return line(quoted);
    } catch (RuntimeException e) {
      Outcome<Line> fault =
          RowFaults.outcome(e, message -> "line " + quoted.line() + ": " + message);
      return without(contract, fault.status(), fault.message());
    }
  }

  private Line without(Contract contract, Status status, String message) {
    Map<String, String> cells =
        Map.of("id", contract.id(), "status", status.toString(), "message", message);
    return new Line(
        fields.stream().map(field -> cells.getOrDefault(field.name(), "")).toList(),
        status,
        Optional.empty());
  }

  private Line line(Contract.Quoted quoted) {
    Option option = quoted.option();
    Outcome<ChainFit.Fitted> fit = fits.isEmpty() ? null : fits.get(new Snapshot.Expiry(quoted));
    if (fit == null) {
      fit =
          new Outcome<>(
              Status.OK,
              Optional.of(new ChainFit.Fitted(quoted.market(), OptionalDouble.empty())),
              "");
    }
    Optional<Market> market = fit.result().map(ChainFit.Fitted::market);
    QuoteAnalysis analysis =
        market.isPresent()
            ? analyzer.analyze(Snapshot.quote(quoted), market.get())
            : new QuoteAnalysis(
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                Outcome.without(fit.status(), fit.message()));
    Optional<QuoteAnalysis.Mid> mid = analysis.mid().result();
    Optional<Price> price = mid.map(found -> found.greeks().price());
    double forward =
        market
            .map(
                found ->
                    found.spot() * Timeline.withoutVolatility(found, option.expiry()).forward())
            .orElse(Double.NaN);
    List<Outcome<?>> steps = new ArrayList<>(List.of(analysis.mid(), fit));
    List<String> more = extraCells(quoted, market, mid.map(QuoteAnalysis.Mid::volatility), steps);
    Outcome<?> worst =
        steps.stream().filter(step -> step.status() != Status.OK).findFirst().orElse(fit);
    Setting setting = quoted.setting();

    List<String> cells = new ArrayList<>(fields.size());
    Collections.addAll(
        cells,
        quoted.id(),
        option.type().name().toLowerCase(Locale.ROOT),
        Digits.result(option.strike()),
        setting
            .scale()
            .date(option.expiry())
            .map(LocalDate::toString)
            .orElseGet(() -> Digits.result(option.expiry())),
        Digits.result(quoted.bid()),
        Digits.result(quoted.ask()),
        Digits.result(analysis.bidVolatility()),
        mid.map(found -> Digits.result(found.volatility())).orElse(""),
        Digits.result(analysis.askVolatility()),
        mid.map(found -> Digits.price(found.earlyExercisePremium(), quoted.spot())).orElse(""),
        mid.map(found -> Digits.price(found.europeanPrice(), quoted.spot())).orElse(""));
    GreekCells.add(
        cells,
        mid.map(found -> Answer.columns(found.greeks())).orElse(List.of()),
        Detail.GREEKS.greeks().size());
    if (extras.contains(Extra.YIELD)) {
      cells.add(fit.result().map(found -> Digits.result(found.yieldRate())).orElse(""));
    }
    Collections.addAll(
        cells,
        price.map(found -> Digits.estimate(found.errorEstimate())).orElse(""),
        price.map(found -> found.method().toString()).orElse(""),
        worst.status().toString(),
        worst.message().isEmpty() ? "" : "line " + quoted.line() + ": " + worst.message(),
        setting.stockDay().underlying(),
        setting.stockDay().day().map(LocalDate::toString).orElse(""),
        Digits.result(quoted.spot()),
        Digits.result(forward));
    cells.addAll(more);
    return new Line(
        cells,
        worst.status(),
        mid.map(
            found ->
                new SmilePlot.Point(
                    quoted,
                    forward,
                    analysis.bidVolatility(),
                    found.volatility(),
                    analysis.askVolatility())));
  }

  /**
   * Returns the higher Greeks and the decision, as asked for, and adds how they went to {@code
   * steps}.
   */
  private List<String> extraCells(
      Contract.Quoted quoted,
      Optional<Market> market,
      Optional<Double> volatility,
      List<Outcome<?>> steps) {
    List<String> cells = new ArrayList<>();
    Function<Double, Market> at =
        value -> market.orElseThrow().toBuilder().volatility(value).build();
    if (extras.contains(Extra.ALL_GREEKS)) {
      Optional<Outcome<AllGreeks>> all =
          volatility.map(value -> pricer.tryAllGreeks(quoted.option(), at.apply(value)));
      all.ifPresent(steps::add);
      GreekCells.add(
          cells,
          all.flatMap(Outcome::result).map(Answer::higherColumns).orElse(List.of()),
          HIGHER.size());
    }
    if (extras.contains(Extra.EXERCISE)) {
      Optional<Double> used =
          market
              .filter(found -> quoted.option().style() == ExerciseStyle.AMERICAN)
              .flatMap(found -> volatility.or(() -> neighbours(quoted, found)));
      Optional<Outcome<ExerciseAdvice>> advice =
          used.map(
              value ->
                  DecisionCells.advice(
                      pricer, quoted.option(), at.apply(value), quoted.setting().scale()));
      advice.ifPresent(steps::add);
      cells.addAll(DecisionCells.of(advice.flatMap(Outcome::result), quoted.spot()));
      cells.add(used.map(Digits::result).orElse(""));
    }
    return cells;
  }

  /**
   * A contract that is due for exercise is quoted at its intrinsic value, so it borrows the
   * volatility of the nearest strike out of the money.
   */
  private Optional<Double> neighbours(Contract.Quoted quoted, Market market) {
    return expiries.getOrDefault(new Snapshot.Expiry(quoted), List.of()).stream()
        .filter(other -> other.option().intrinsicValue(other.spot()) == 0)
        .map(Snapshot::quote)
        .filter(Quote::isTwoSided)
        .sorted(
            Comparator.comparingDouble(
                other -> Math.abs(other.option().strike() - quoted.option().strike())))
        .limit(NEIGHBOURS)
        .flatMap(
            other ->
                pricer.tryImpliedVolatility(other.option(), market, other.mid()).result().stream())
        .map(ImpliedVolatility::value)
        .findFirst();
  }
}
