package exdiv.validation.internal.chains;

import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.internal.support.Medians;
import exdiv.pricer.ChainAnalyzer;
import exdiv.pricer.ImpliedDividends;
import exdiv.pricer.Pricer;
import exdiv.pricer.Quote;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How often the implied dividends of drawn chains are as sure as they say.
 *
 * @param chains how many were fitted
 * @param ok how many of the fits were ok
 * @param amounts how many amounts those fitted
 * @param covered how many of them lie within two standard errors of the truth
 * @param firstError the median standard error of a chain's first dividend, in currency on a spot of
 *     100
 */
public record DividendRecovery(int chains, int ok, int amounts, int covered, double firstError) {
  /** What is wrong with a chain's quotes, besides their ticks. */
  public enum Flaw {
    /** Nothing. */
    NONE,
    /** Spreads are five times as wide. */
    WIDE_SPREADS,
    /** The spot is up to 0.15% from that of the quotes. */
    STALE_SPOT,
    /** One quote near the money is several spreads off. */
    STALE_QUOTE,
    /** One dividend is 5 to 15, and the fit is not told. */
    SPECIAL_DIVIDEND,
    /** The stock is hard to borrow, at a forward cost that decays, and that is fitted too. */
    DECAYING_BORROW
  }

  private static final int[] EXPIRIES = {7, 14, 21, 28, 49, 77, 105, 140, 175, 266, 364};

  /** Fits so many chains with a flaw. */
  public static DividendRecovery measure(Flaw flaw, long seed, int chains) {
    SplittableRandom random = new SplittableRandom(seed);
    int ok = 0;
    int amounts = 0;
    int covered = 0;
    DoubleStream.Builder firstErrors = DoubleStream.builder();
    for (int i = 0; i < chains; i++) {
      Market truth = market(flaw, random);
      List<Quote> quotes = quotes(flaw, truth, random);
      double guess = truth.dividends().get(0).cash() * random.nextDouble(0.8, 1.2);
      // A dividend that cannot be told from the borrow keeps its amount, so that one must be known.
      Market given =
          truth.toBuilder()
              .yield(0)
              .spot(
                  truth.spot()
                      * (1 + (flaw == Flaw.STALE_SPOT ? random.nextDouble(-0.0015, 0.0015) : 0)))
              .dividends(
                  truth.dividends().stream()
                      .map(
                          paid ->
                              Dividend.cash(
                                  paid.time(), flaw == Flaw.DECAYING_BORROW ? paid.cash() : guess))
                      .toList())
              .build();
      ChainAnalyzer analyzer = new ChainAnalyzer(Pricer.scalar());
      Outcome<ImpliedDividends> fit =
          flaw == Flaw.DECAYING_BORROW
              ? analyzer.impliedDividendsAndYield(quotes, given)
              : analyzer.impliedDividends(quotes, given);
      ok += fit.isOk() ? 1 : 0;
      for (int k = 0; fit.isOk() && k < truth.dividends().size(); k++) {
        ImpliedDividends.Estimate found = fit.orElseThrow().dividends().get(k);
        if (found.isFitted()) {
          amounts++;
          covered +=
              Math.abs(found.dividend().cash() - truth.dividends().get(k).cash())
                      <= 2 * found.standardError()
                  ? 1
                  : 0;
          if (k == 0) {
            firstErrors.add(found.standardError());
          }
        }
      }
    }
    double[] errors = firstErrors.build().toArray();
    return new DividendRecovery(
        chains, ok, amounts, covered, errors.length == 0 ? Double.NaN : Medians.of(errors));
  }

  /** Returns whether 98% of the fits are ok, and 95% of their amounts are covered. */
  public boolean passed() {
    return ok >= 0.98 * chains && amounts > 0 && covered >= 0.95 * amounts;
  }

  private static Market market(Flaw flaw, SplittableRandom random) {
    int first = random.nextInt(3, 88);
    double amount = random.nextDouble(0.2, 1);
    double special = flaw == Flaw.SPECIAL_DIVIDEND ? random.nextDouble(5, 15) : amount;
    double borrow = flaw == Flaw.DECAYING_BORROW ? random.nextDouble(0.05, 0.4) : 0;
    double decay = random.nextDouble(1, 5);
    double[] times = Arrays.stream(EXPIRIES).mapToDouble(days -> days / 365.0).toArray();
    return Market.builder()
        .spot(100)
        .rate(0.045)
        .volatility(random.nextDouble(0.18, 0.5))
        .yield(
            Curve.of(
                times,
                Arrays.stream(times)
                    .map(time -> -borrow * Math.expm1(-decay * time) / (decay * time))
                    .toArray()))
        .dividends(
            IntStream.range(0, 4)
                .mapToObj(
                    quarter ->
                        Dividend.cash(
                            (first + 91 * quarter) / 365.0, quarter == 1 ? special : amount))
                .toList())
        .build();
  }

  private static List<Quote> quotes(Flaw flaw, Market truth, SplittableRandom random) {
    List<Quote> quotes = new ArrayList<>();
    int stale =
        flaw == Flaw.STALE_QUOTE ? 10 * random.nextInt(EXPIRIES.length) + random.nextInt(2, 8) : -1;
    for (int days : EXPIRIES) {
      for (double strike = 95; strike <= 105; strike += 2.5) {
        for (Option option :
            List.of(
                Option.americanCall(strike, days / 365.0),
                Option.americanPut(strike, days / 365.0))) {
          double price = Pricer.scalar().price(option, truth).value();
          double half = (flaw == Flaw.WIDE_SPREADS ? 5 : 1) * (0.01 + 0.005 * price);
          quotes.add(
              DrawnChain.quote(
                  option,
                  price + (quotes.size() == stale ? random.nextDouble(5, 12) * half : 0),
                  half,
                  random));
        }
      }
    }
    return quotes;
  }
}
