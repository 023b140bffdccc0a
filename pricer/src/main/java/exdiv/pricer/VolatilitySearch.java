package exdiv.pricer;

import exdiv.core.ConvergenceException;
import exdiv.core.ImpliedVolatility;
import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.NoSolutionException;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.core.internal.Black;
import exdiv.core.internal.Normal;
import exdiv.core.internal.Shift;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Finds the flat volatility that gives a price.
 *
 * <p>Prices are compared as the volatilities that Lehman's European formula implies from them. In
 * those terms the model is nearly the identity, so interpolation needs two or three prices.
 */
final class VolatilitySearch {
  private static final double MAX_VOLATILITY = 10;
  private static final int MAX_STEPS = 80;

  /** A price this close to the one at zero volatility, in units of spot, is that price. */
  private static final double SAME_PRICE = 2e-10;

  /** The volatility is found to this multiple of the price's tolerance. */
  private static final double ACCURACY = 5;

  /** The ladder on which a price that may fall with volatility is scanned. */
  private static final double FIRST_RUNG = 0.004;

  private static final double RUNG_RATIO = 1.15;

  /**
   * By this variance the stock is near zero with or without dividends, and the price rises again.
   */
  private static final double LAST_VARIANCE = 16;

  private final Engine engine;
  private final Market market;
  private final Option option;
  private final Terms terms;
  private final Timeline still;
  private final double price;
  private final double target;
  private final double atZero;
  private final double scale;
  private final double forward;
  private final double strike;

  VolatilitySearch(Engine engine, Option option, Market market, double price) {
    if (!(price >= 0 && price < Double.POSITIVE_INFINITY)) {
      throw new InvalidInputException("price", price, "must be finite and not negative");
    }
    this.engine = engine;
    this.option = option;
    this.market = market;
    this.price = price;
    terms = Terms.of(option, market.spot());
    engine.requireSupport(terms);
    target = price / market.spot();
    still = Timeline.of(market.toBuilder().volatility(0).build(), option.expiry());
    atZero = Deterministic.value(still, terms);
    int last = still.periods();
    double far = 0;
    for (int date = 1; date <= last; date++) {
      far += still.drop(date) * still.time(date) / option.expiry();
    }
    scale = still.discount(last) * still.growth(last);
    forward = 1 - still.totalDrop() + far;
    strike = terms.strike() / still.growth(last) + far;
  }

  Outcome<ImpliedVolatility> solve() {
    double intrinsic =
        terms.american() || option.expiry() == 0
            ? option.intrinsicValue(market.spot()) / market.spot()
            : 0;
    if (target < intrinsic - SAME_PRICE) {
      throw noSolution("is below the intrinsic value", intrinsic);
    }
    if (option.expiry() == 0) {
      throw noSolution("has no volatility: at expiry every one gives", intrinsic);
    }
    double upper = Deterministic.upperBound(still, terms);
    if (target >= upper + SAME_PRICE || (target >= upper && upper > atZero + SAME_PRICE)) {
      throw noSolution("is not below the upper bound", upper);
    }
    if (Math.abs(target - atZero) <= SAME_PRICE) {
      throw noSolution(
          intrinsic > 0 && atZero <= intrinsic + SAME_PRICE
              ? "is given by a whole range of volatilities, at all of which the holder exercises now for"
              : "is given by a whole range of low volatilities, at all of which the value is",
          atZero);
    }
    if (mayFall()) {
      return scan();
    }
    if (target < atZero) {
      throw noSolution("is below the value at zero volatility,", atZero);
    }
    // Early exercise adds to the price, but less than it does at zero volatility: the root lies
    // between.
    double earlyAtZero = atZero - scale * Black.price(terms.sign(), forward, strike, 0);
    return refine(
        0,
        Double.POSITIVE_INFINITY,
        0.5 * (proxyVolatility(target) + proxyVolatility(target - earlyAtZero)),
        1,
        false);
  }

  /**
   * A put gains from volatility at the strike and loses from it at the floor. The loss can win only
   * if the floor is the nearer of the two in log terms; the factor leaves a margin.
   */
  private boolean mayFall() {
    double paid = still.totalDrop();
    return !terms.call() && (paid >= 1 || paid * (strike + paid) > 0.4 * (1 - paid) * (1 - paid));
  }

  /** Climbs a ladder of volatilities to the first that passes the price. */
  private Outcome<ImpliedVolatility> scan() {
    double side = Math.signum(target - atZero);
    double low = 0;
    double closest = atZero;
    double closestAt = 0;
    double previous = atZero;
    boolean fell = side < 0;
    for (double rung = FIRST_RUNG;
        low < MAX_VOLATILITY;
        rung = Math.min(MAX_VOLATILITY, rung * RUNG_RATIO)) {
      double value = valueAt(engine, rung).value();
      if (side * (value - target) >= 0) {
        return refine(low, rung, 0.5 * (low + rung), side, fell || fallsBack(rung));
      }
      fell |= value < previous - engine.tolerance();
      if (side * (value - closest) > 0) {
        closest = value;
        closestAt = rung;
      }
      previous = value;
      low = rung;
    }
    // The price may be passed only between two rungs, around the closest one.
    double from = closestAt / RUNG_RATIO;
    for (int i = 1; i < 40 && closestAt > 0 && closestAt < MAX_VOLATILITY; i++) {
      double rung = Math.min(MAX_VOLATILITY, from * Math.pow(RUNG_RATIO, i / 20.0));
      double value = valueAt(engine, rung).value();
      if (side * (value - target) >= 0) {
        return refine(from, rung, 0.5 * (from + rung), side, true);
      }
      closest = side * Math.max(side * closest, side * value);
    }
    throw noSolution(
        side < 0
            ? "is below the lowest value at any volatility,"
            : "is above the highest value at any volatility up to 1000%,",
        closest);
  }

  /** Returns whether the price, above the target at a volatility, is below it at a higher one. */
  private boolean fallsBack(double volatility) {
    for (double rung = 1.5 * volatility;
        rung * rung * option.expiry() < LAST_VARIANCE && rung <= MAX_VOLATILITY;
        rung *= 1.5) {
      Valuation valuation = valueAt(engine.with(Method.AUTO, engine.tolerance()), rung);
      if (valuation.value() + valuation.error() < target) {
        return true;
      }
    }
    return false;
  }

  /**
   * Inverse interpolation, kept inside a bracket.
   *
   * @param side +1 if the price rises through the target there, and −1 if it falls
   */
  private Outcome<ImpliedVolatility> refine(
      double from, double to, double guess, double side, boolean several) {
    double low = from;
    double high = to;
    double wanted = proxyVolatility(target);
    boolean byProxy = !Double.isNaN(wanted) && Double.isInfinite(to);
    double volatility = Double.isNaN(guess) ? 0.5 : Math.min(guess, MAX_VOLATILITY);
    double accuracy = ACCURACY * engine.tolerance();
    Interpolation interpolation = new Interpolation();
    for (int step = 0; step < MAX_STEPS; step++) {
      Valuation valuation = valueAt(sharpened(volatility), volatility);
      double excess = side * (valuation.value() - target);
      if (excess < 0 && volatility >= MAX_VOLATILITY) {
        throw noSolution("is above the value at a volatility of 1000%,", valuation.value());
      }
      if (excess < 0) {
        low = volatility;
      } else {
        high = volatility;
      }
      // While the option is exercised at once its price is flat, and gives no slope to follow.
      boolean flat = Math.abs(valuation.value() - atZero) <= SAME_PRICE;
      if (!flat) {
        interpolation.add(
            volatility, byProxy ? proxyVolatility(valuation.value()) - wanted : excess);
      }
      double next = interpolation.root(byProxy ? 1 : Double.NaN);
      boolean inside = !flat && next >= low && next <= high;
      if (excess == 0
          || (inside && interpolation.error(next) <= accuracy)
          || high - low <= 0.1 * accuracy) {
        return found(inside ? next : volatility, valuation, several);
      }
      // A nearly flat price would send the search to volatilities that only a grid can price.
      double farthest = Math.min(MAX_VOLATILITY, 2 * volatility + 0.5);
      volatility =
          Math.min(
              farthest,
              inside && (step < 8 || step % 2 == 0)
                  ? next
                  : Math.min(0.5 * (low + high), 2 * low + 0.5));
    }
    throw new ConvergenceException(
        "the volatility of price " + price + " was not found between " + low + " and " + high);
  }

  private Outcome<ImpliedVolatility> found(
      double volatility, Valuation valuation, boolean several) {
    // A sharper tolerance was only a wish: the status is about the user's.
    boolean accurate = valuation.accurate() || valuation.error() <= engine.tolerance();
    Outcome<ImpliedVolatility> outcome =
        new Valuation(
                valuation.value(),
                valuation.error(),
                valuation.method(),
                accurate,
                valuation.sensitivities())
            .with(
                new ImpliedVolatility(
                    volatility, valuation.estimate(market.spot()), valuation.method(), several));
    return several && accurate
        ? new Outcome<>(
            Status.OK,
            outcome.result(),
            "the lowest solution: near ruin this put's price can fall as volatility rises")
        : outcome;
  }

  /** Where vega is small, the price must be sharper to pin the volatility. */
  private Engine sharpened(double volatility) {
    double root = Math.sqrt(option.expiry());
    double vega =
        scale * forward * root * Normal.density(Black.d1(forward, strike, volatility * root));
    double tolerance = Math.max(Engine.TIGHTEST, engine.tolerance() * 100 * vega);
    return tolerance < engine.tolerance() && engine.method() == Method.AUTO
        ? engine.with(Method.AUTO, tolerance)
        : engine;
  }

  private Valuation valueAt(Engine by, double volatility) {
    Valuation valuation = by.value(still.shifted(Shift.VOLATILITY, volatility), terms);
    if (!Double.isFinite(valuation.value())) {
      throw new ConvergenceException("there is no price at a volatility of " + volatility);
    }
    return valuation;
  }

  private double proxyVolatility(double value) {
    return Black.deviation(terms.sign(), forward, strike, value / scale).orElse(Double.NaN)
        / Math.sqrt(option.expiry());
  }

  private NoSolutionException noSolution(String relation, double bound) {
    return new NoSolutionException(
        "price " + plain(price) + " " + relation + " " + plain(bound * market.spot()));
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(9)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
