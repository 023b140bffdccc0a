package exdiv.surface.internal;

import exdiv.calendar.StockMarket;
import exdiv.core.ExerciseStyle;
import exdiv.core.InvalidInputException;
import exdiv.core.Outcome;
import exdiv.core.internal.Black;
import exdiv.core.internal.Limits;
import exdiv.core.internal.Normal;
import exdiv.surface.FittedMarket;
import exdiv.surface.internal.smile.Moneyness;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * A fitted market. Between two smiles the variance net of events is linear on the market's clock,
 * at a fixed log-moneyness. Before the first smile the volatilities are that smile's. After the
 * last, every strike gains the variance at the money.
 */
public final class Surface implements FittedMarket {
  /**
   * A strike is far beyond the quotes from this many deviations on, and an expiry from this
   * multiple of the last.
   */
  private static final double FAR_DEVIATIONS = 1;

  private static final double FAR_EXPIRY = 1.25;

  /** The pricer's limit. Only a strike that is worthless at any volatility reaches it. */
  private static final double MAX_VOLATILITY = 10;

  private record Slice(Smile smile, Moneyness moneyness) {
    double netVariance(double logMoneyness) {
      return Math.max(0, smile.variance().at(logMoneyness) - moneyness.eventVariance());
    }
  }

  private final StockMarket stock;
  private final ExerciseStyle style;
  private final Borrow borrow;
  private final NavigableMap<Double, Slice> slices = new TreeMap<>();

  /** Takes at least one smile. */
  public Surface(StockMarket stock, ExerciseStyle style, Borrow borrow, List<Smile> smiles) {
    this.stock = stock;
    this.style = style;
    this.borrow = borrow;
    smiles.forEach(
        smile ->
            slices.put(smile.expiry(), new Slice(smile, place(Limits.expiry(smile.expiry())))));
    if (slices.isEmpty() || !(slices.firstEntry().getValue().moneyness.varianceYears() > 0)) {
      throw new InvalidInputException(
          "surface", smiles.size() + " smiles", "needs at least one, and none that has expired");
    }
  }

  /** Returns the borrow costs. */
  public Borrow borrow() {
    return borrow;
  }

  /** Returns the smiles, by expiry. */
  public List<Smile> smiles() {
    return slices.values().stream().map(Slice::smile).toList();
  }

  @Override
  public StockMarket stock() {
    return stock;
  }

  @Override
  public ExerciseStyle style() {
    return style;
  }

  @Override
  public List<Double> expiries() {
    return List.copyOf(slices.keySet());
  }

  @Override
  public double impliedYield(double expiry) {
    return borrow.at(expiry);
  }

  @Override
  public Outcome<Double> tryVolatility(double strike, double expiry) {
    return Outcome.attempt(
        () -> {
          // No variance is left at expiry, so any volatility would do; the first smile's is the
          // natural one.
          Moneyness given = moneyness(Limits.expiry(expiry));
          double at = given.varianceYears() > 0 ? expiry : slices.firstKey();
          Moneyness moneyness = at == expiry ? given : moneyness(at);
          double place = moneyness.of(Limits.positive("strike", strike));
          double volatility =
              Math.min(
                  MAX_VOLATILITY,
                  Math.sqrt(netVariance(place, at, moneyness) / moneyness.varianceYears()));
          return Outcome.ok(volatility)
              .withRemark(at == expiry ? extrapolation(place, expiry, moneyness) : "");
        });
  }

  @Override
  public double density(double price, double expiry) {
    Moneyness moneyness = moneyness(Limits.expiry(expiry));
    double step = 1e-3 * price * Math.sqrt(totalVariance(0, expiry));
    double side = price > moneyness.strike(0) ? 1 : -1;
    DoubleUnaryOperator value =
        strike ->
            Black.price(
                side,
                moneyness.forward(),
                strike + moneyness.late(),
                Math.sqrt(totalVariance(moneyness.of(strike), expiry)));
    return (value.applyAsDouble(price + step)
            - 2 * value.applyAsDouble(price)
            + value.applyAsDouble(price - step))
        / (step * step);
  }

  /** Returns the total variance, events included, at a log-moneyness of an expiry. */
  public double totalVariance(double logMoneyness, double expiry) {
    Moneyness moneyness = moneyness(expiry);
    return netVariance(logMoneyness, expiry, moneyness) + moneyness.eventVariance();
  }

  /**
   * Returns the volatility of the strike at which a call has a forward delta in Black's formula.
   */
  public double volatilityAtDelta(double callDelta, double expiry) {
    Moneyness moneyness = moneyness(expiry);
    UnivariateFunction excess =
        place -> {
          double deviation =
              Math.sqrt(netVariance(place, expiry, moneyness) + moneyness.eventVariance());
          return Normal.cdf(0.5 * deviation - place / deviation) - callDelta;
        };
    double reach = 2 * Math.sqrt(totalVariance(0, expiry));
    while (excess.value(-reach) * excess.value(reach) > 0 && reach < 1e3) {
      reach *= 2;
    }
    double place = new BrentSolver(1e-12, 1e-12).solve(200, excess, -reach, reach);
    return Math.sqrt(netVariance(place, expiry, moneyness) / moneyness.varianceYears());
  }

  private Moneyness moneyness(double expiry) {
    Slice own = slices.get(expiry);
    return own != null ? own.moneyness : place(expiry);
  }

  private Moneyness place(double expiry) {
    return Moneyness.of(stock.market().toBuilder().yield(borrow.at(expiry)).build(), expiry);
  }

  private double netVariance(double place, double expiry, Moneyness moneyness) {
    Map.Entry<Double, Slice> before = slices.floorEntry(expiry);
    Map.Entry<Double, Slice> after = slices.ceilingEntry(expiry);
    double years = moneyness.varianceYears();
    if (after == null) {
      Slice last = slices.lastEntry().getValue();
      // The second factor makes up for the dividends that count as early from here on; see
      // CalendarBound.
      return (last.netVariance(place)
              + last.netVariance(0) * (years / last.moneyness.varianceYears() - 1))
          * Math.exp(
              CalendarBound.smoothPerDividend(place)
                  * Math.max(0, moneyness.early() - last.moneyness.early()));
    }
    double from = before == null ? 0 : before.getValue().moneyness.varianceYears();
    double to = after.getValue().moneyness.varianceYears();
    double share = to > from ? (years - from) / (to - from) : 1;
    return share * after.getValue().netVariance(place)
        + (before == null || share == 1 ? 0 : (1 - share) * before.getValue().netVariance(place));
  }

  private String extrapolation(double place, double expiry, Moneyness moneyness) {
    if (expiry > FAR_EXPIRY * slices.lastKey()) {
      return "the volatility is extrapolated: the expiry is far beyond the last one that was quoted";
    }
    if (expiry < slices.firstKey() / (FAR_EXPIRY * FAR_EXPIRY * FAR_EXPIRY)) {
      return "the volatility is extrapolated: the expiry is far before the first one that was quoted";
    }
    double margin =
        FAR_DEVIATIONS * Math.sqrt(netVariance(0, expiry, moneyness) + moneyness.eventVariance());
    for (Map.Entry<Double, Slice> near :
        Arrays.asList(slices.floorEntry(expiry), slices.ceilingEntry(expiry))) {
      Slice slice = near == null ? null : near.getValue();
      if (slice != null
          && place > slice.moneyness.of(slice.smile.lowestStrike()) - margin
          && place < slice.moneyness.of(slice.smile.highestStrike()) + margin) {
        return "";
      }
    }
    return "the volatility is extrapolated: the strike is far beyond those with a bid and an ask";
  }
}
