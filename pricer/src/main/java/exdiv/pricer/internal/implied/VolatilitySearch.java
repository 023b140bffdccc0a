package exdiv.pricer.internal.implied;

import static exdiv.pricer.internal.implied.Trials.SAME_PRICE;

import exdiv.american.internal.plan.Goal;
import exdiv.core.ConvergenceException;
import exdiv.core.ImpliedVolatility;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.NoSolutionException;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.core.internal.Bump;
import exdiv.core.internal.Escrow;
import exdiv.core.internal.ExerciseSchedule;
import exdiv.core.internal.Limits;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.pricer.internal.engine.Deterministic;
import exdiv.pricer.internal.engine.Engine;
import exdiv.pricer.internal.engine.Valuation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;

/**
 * Finds the flat volatilities that give prices of one option. It keeps what it has priced, so a bid
 * and an ask cost little once the mid is found. It belongs to one thread.
 */
public final class VolatilitySearch {
  /** The highest volatility that is searched. */
  public static final double MAX_VOLATILITY = 10;

  private static final int MAX_STEPS = 80;

  /** The volatility is found to this multiple of the price's tolerance. */
  private static final double ACCURACY = 5;

  /**
   * Prices that are left from another root, or from a guess, show the slope less well. So the error
   * of a search that starts with any may be worth only this share of the tolerance in price.
   */
  private static final double AFTER_ANOTHER = 0.35;

  /** Far from the root, an American price need only pin the volatility to this. */
  private static final double ROUGH = 1e-4;

  /** After a step above this share of the volatility, the next price is hardly ever the last. */
  private static final double LONG_STEP = 0.025;

  /**
   * A price that may fall with volatility is scanned from this volatility, in steps of this ratio.
   */
  private static final double SCAN_FROM = 0.004;

  private static final double SCAN_RATIO = 1.15;

  /**
   * By this variance the stock is near zero with or without dividends, and the price rises again.
   */
  private static final double LAST_VARIANCE = 16;

  /** A price within this share of a guess is as good a start. */
  private static final double SAME_START = 1e-4;

  /**
   * A search from a guess has no nearby prices to show the slope, so it goes on until its price is
   * within this share of the tolerance. So does a call's on an eve.
   */
  private static final double LAST_GAP = 0.3;

  /** Which way the price goes through the target as the volatility rises. */
  private enum Crossing {
    RISES,
    RISES_FIRST_OF_SEVERAL,
    FALLS
  }

  private final Engine engine;
  private final double spot;
  private final Option option;
  private final Terms terms;
  private final Timeline still;
  private final LehmanProxy proxy;

  /** The value without any variance, events' included. */
  private final double floor;

  private final List<Trial> priced = new ArrayList<>();

  public VolatilitySearch(Engine engine, Option option, Market market) {
    this(engine, option, market, Timeline.withoutVolatility(market, option.expiry()));
  }

  /** Takes the market's timeline without volatility too, which the options of an expiry share. */
  public VolatilitySearch(Engine engine, Option option, Market market, Timeline still) {
    this.engine = engine;
    this.option = option;
    spot = market.spot();
    terms = Terms.of(option, spot);
    engine.requireSupport(terms);
    ExerciseSchedule.requireFit(option, market);
    this.still = still;
    Escrow.requireStock(still);
    floor = Deterministic.value(still, terms);
    proxy = new LehmanProxy(still, terms, floor);
  }

  /** Returns the lowest volatility that gives a price in currency. */
  public Outcome<ImpliedVolatility> solve(double price) {
    // On the eve of an ex-date a call's vega changes within cents of exercise.
    return solveWithin(
        price,
        terms.american() && terms.call() && still.isEve()
            ? LAST_GAP * engine.tolerance()
            : Double.POSITIVE_INFINITY);
  }

  /**
   * Takes the largest gap, in units of spot, from which the last step may be taken without a price.
   */
  private Outcome<ImpliedVolatility> solveWithin(double price, double lastGap) {
    double target = Limits.price("price", price) / spot;
    Optional<Bound> passed = boundPassedBy(target);
    if (passed.isPresent()) {
      return Outcome.without(
          Status.NO_SOLUTION,
          describe(target, passed.get().relation, passed.get().value.getAsDouble()));
    }
    return mayFall()
        ? scan(target)
        : refine(target, 0, Double.POSITIVE_INFINITY, Crossing.RISES, lastGap);
  }

  /** Does the same, with its first price at a volatility that is thought to be close. */
  public Outcome<ImpliedVolatility> solve(double price, double guess) {
    if (priced.stream().noneMatch(one -> Math.abs(one.volatility() - guess) < SAME_START * guess)) {
      sample(sharpened(guess), guess);
    }
    return solveWithin(price, LAST_GAP * engine.tolerance());
  }

  /** Returns whether a price in currency is beyond a bound, so that no volatility gives it. */
  public boolean isOutOfBounds(double price) {
    return boundPassedBy(price / spot).isPresent();
  }

  /** Returns the value without any variance, in units of spot. */
  public double floor() {
    return floor;
  }

  private record Bound(String relation, DoubleSupplier value) {}

  private Optional<Bound> boundPassedBy(double target) {
    double intrinsic =
        (terms.american() && still.isExercisable(0)) || option.expiry() == 0
            ? option.intrinsicValue(spot) / spot
            : 0;
    if (target < intrinsic - SAME_PRICE) {
      return Optional.of(new Bound("is below the intrinsic value", () -> intrinsic));
    }
    if (still.varianceYears() == 0) {
      return Optional.of(
          new Bound(
              option.expiry() == 0
                  ? "has no volatility: at expiry every one gives"
                  : "has no volatility: no variance accrues before expiry, so every one gives",
              this::atZero));
    }
    double upper = Deterministic.upperBound(still, terms);
    if (target >= upper + SAME_PRICE || (target >= upper && upper > floor + SAME_PRICE)) {
      return Optional.of(new Bound("is not below the upper bound", () -> upper));
    }
    if (Math.abs(target - floor) <= SAME_PRICE && atZero() <= floor + SAME_PRICE) {
      return Optional.of(
          new Bound(
              intrinsic > 0 && floor <= intrinsic + SAME_PRICE
                  ? "is given by a whole range of volatilities, at all of which the holder exercises now for"
                  : "is given by a whole range of low volatilities, at all of which the value is",
              () -> floor));
    }
    return target <= floor && !mayFall()
        ? Optional.of(new Bound("is below the value at zero volatility,", this::atZero))
        : Optional.empty();
  }

  /** Returns the valuation at a volatility, with its Greeks, and keeps it for later searches. */
  public Valuation greeksAt(double volatility) {
    Valuation valuation = valueAt(engine, volatility, Goal.GREEKS);
    if (engine.tolerance() <= sharpened(volatility).tolerance()) {
      priced.add(new Trial(volatility, valuation, proxy.volatility(valuation.value()), false));
    }
    return valuation;
  }

  /** Returns the vega of the European option that the search measures by, in currency. */
  public double roughVega(double volatility) {
    return spot * proxy.vega(volatility);
  }

  /** Returns the timeline at a volatility. */
  public Timeline timelineAt(double volatility) {
    return still.shifted(Bump.VOLATILITY, volatility);
  }

  private double atZero() {
    return still.totalVariance() == 0
        ? floor
        : engine.with(Method.AUTO, engine.tolerance()).value(still, terms, Goal.PRICE).value();
  }

  /**
   * Returns whether the price may fall as the volatility rises. A put gains from volatility at the
   * strike and loses from it at the floor. The loss can win only if the floor is the nearer of the
   * two in log terms; the factor leaves a margin.
   */
  public boolean mayFall() {
    double paid = still.totalDrop();
    return !terms.call()
        && !still.isEscrowed()
        && (paid >= 1 || paid * (proxy.strike() + paid) > 0.4 * (1 - paid) * (1 - paid));
  }

  /** Steps through rising volatilities to the first that passes the price. */
  private Outcome<ImpliedVolatility> scan(double target) {
    double closest = atZero();
    double side = Math.signum(target - closest);
    double low = 0;
    double closestAt = 0;
    double previous = closest;
    boolean fell = false;
    for (double at = SCAN_FROM;
        low < MAX_VOLATILITY;
        at = Math.min(MAX_VOLATILITY, at * SCAN_RATIO)) {
      double value = valueAt(engine, at, Goal.PRICE).value();
      if (side * (value - target) >= 0) {
        return refine(
            target,
            low,
            at,
            side < 0
                ? Crossing.FALLS
                : fell || fallsBack(target, at) ? Crossing.RISES_FIRST_OF_SEVERAL : Crossing.RISES);
      }
      fell |= value < previous - engine.tolerance();
      if (side * (value - closest) > 0) {
        closest = value;
        closestAt = at;
      }
      previous = value;
      low = at;
    }
    // The price may be passed only between two steps, around the closest one.
    double from = closestAt / SCAN_RATIO;
    for (int i = 1; i < 40 && closestAt > 0 && closestAt < MAX_VOLATILITY; i++) {
      double at = Math.min(MAX_VOLATILITY, from * Math.pow(SCAN_RATIO, i / 20.0));
      double value = valueAt(engine, at, Goal.PRICE).value();
      if (side * (value - target) >= 0) {
        return refine(
            target, from, at, side < 0 ? Crossing.FALLS : Crossing.RISES_FIRST_OF_SEVERAL);
      }
      closest = side * Math.max(side * closest, side * value);
    }
    throw noSolution(
        target,
        side < 0
            ? "is below the lowest value at any volatility,"
            : "is above the highest value at any volatility up to 1000%,",
        closest);
  }

  /** Returns whether the price, above the target at a volatility, is below it at a higher one. */
  private boolean fallsBack(double target, double volatility) {
    for (double at = 1.5 * volatility;
        at * at * option.expiry() < LAST_VARIANCE && at <= MAX_VOLATILITY;
        at *= 1.5) {
      Valuation valuation = valueAt(engine.with(Method.AUTO, engine.tolerance()), at, Goal.PRICE);
      if (valuation.value() + valuation.errorOrZero() < target) {
        return true;
      }
    }
    return false;
  }

  private Outcome<ImpliedVolatility> refine(
      double target, double from, double to, Crossing crossing) {
    return refine(target, from, to, crossing, Double.POSITIVE_INFINITY);
  }

  /** Inverse interpolation, kept inside a bracket. */
  private Outcome<ImpliedVolatility> refine(
      double target, double from, double to, Crossing crossing, double lastGap) {
    double side = crossing == Crossing.FALLS ? -1 : 1;
    OptionalDouble wanted =
        Double.isInfinite(to) ? proxy.volatility(target) : OptionalDouble.empty();
    double guess = Double.isInfinite(to) ? wanted.orElse(0.5) : 0.5 * (from + to);
    double accuracy = accuracyNear(Math.max(guess, SCAN_FROM));
    double low = from;
    double high = to;
    Trials trials = new Trials(proxy, floor, target, wanted);
    boolean eventsChecked = still.totalVariance() == 0 || from > 0;
    for (int step = 0, seen = 0; step < MAX_STEPS; step++) {
      for (; seen < priced.size(); seen++) {
        Trial one = priced.get(seen);
        double excess = side * (one.valuation().value() - target);
        if (one.volatility() >= from && one.volatility() <= to) {
          if (!one.rough() || Math.abs(excess) > one.valuation().errorOrZero()) {
            low = excess < 0 ? Math.max(low, one.volatility()) : low;
            high = excess < 0 ? high : Math.min(high, one.volatility());
          }
          trials.add(one);
        }
      }
      Trial closest = trials.closest().orElse(null);
      double next = guess > 0 ? guess : 0.05;
      if (closest != null) {
        if (low >= MAX_VOLATILITY) {
          throw noSolution(
              target, "is above the value at a volatility of 1000%,", closest.valuation().value());
        }
        Optional<InverseInterpolation.Estimate> root = trials.root();
        double estimate = root.map(InverseInterpolation.Estimate::volatility).orElse(-1.0);
        boolean inside = estimate >= low && estimate <= high && estimate <= MAX_VOLATILITY;
        if (!eventsChecked && low == 0 && !(inside && estimate > 0.2 * high)) {
          eventsChecked = true;
          requireAboveEvents(target);
        }
        if (!closest.rough()
            && (closest.valuation().value() == target
                || (inside
                    && root.orElseThrow().error() <= accuracy
                    && closest.gap(target) <= lastGap)
                || high - low <= 0.1 * accuracy)) {
          return found(inside ? estimate : closest.volatility(), closest.valuation(), crossing);
        }
        // A nearly flat price would send the search to volatilities that only a grid can price.
        next =
            Math.min(
                2 * priced.get(seen - 1).volatility() + 0.5,
                inside && (step < 8 || step % 2 == 0)
                    ? estimate
                    : Math.min(0.5 * (low + high), 1.5 * low + 0.1));
      }
      next = Math.min(next, MAX_VOLATILITY);
      boolean far =
          closest == null || (step < 8 && Math.abs(next - closest.volatility()) > LONG_STEP * next);
      sample(far ? roughened(next) : sharpened(next), next);
    }
    throw new ConvergenceException(
        "the volatility of price "
            + plain(target * spot)
            + " was not found between "
            + low
            + " and "
            + high);
  }

  /**
   * Returns the error that a search may leave in its volatility. Near ruin the proxy has no vega.
   */
  private double accuracyNear(double volatility) {
    double vega = priced.isEmpty() ? 0 : proxy.vega(volatility);
    return engine.tolerance() * (vega * ACCURACY > AFTER_ANOTHER ? AFTER_ANOTHER / vega : ACCURACY);
  }

  private void requireAboveEvents(double target) {
    double atZero = atZero();
    if (target <= atZero) {
      throw noSolution(target, "is below the value that the events alone give,", atZero);
    }
  }

  private Outcome<ImpliedVolatility> found(double volatility, Valuation sharp, Crossing crossing) {
    // A sharper tolerance was only a wish: the status is about the user's.
    Valuation valuation = sharp.judgedBy(engine.tolerance());
    boolean several = crossing != Crossing.RISES;
    Outcome<ImpliedVolatility> outcome =
        valuation.with(
            new ImpliedVolatility(
                volatility, valuation.estimate(spot), valuation.method(), several));
    return several && valuation.accurate()
        ? new Outcome<>(
            Status.OK,
            outcome.result(),
            "the lowest solution: near ruin this put's price can fall as volatility rises")
        : outcome;
  }

  /**
   * Returns the tolerance at which a price pins its volatility: sharper where vega is small. Both
   * are in units of spot.
   */
  public static double sharpened(double tolerance, double vega) {
    return Math.max(Engine.TIGHTEST, tolerance * Math.min(1, 100 * vega));
  }

  private Engine sharpened(double volatility) {
    double tolerance = sharpened(engine.tolerance(), proxy.vega(volatility));
    return tolerance < engine.tolerance() && engine.method() == Method.AUTO
        ? engine.with(Method.AUTO, tolerance)
        : engine;
  }

  /** Only the equation gets much faster with a looser tolerance. */
  private Engine roughened(double volatility) {
    double tolerance = ROUGH * proxy.vega(volatility);
    return terms.american() && tolerance > 4 * engine.tolerance() && engine.method() == Method.AUTO
        ? engine.with(Method.AUTO, tolerance)
        : sharpened(volatility);
  }

  private void sample(Engine by, double volatility) {
    Valuation valuation = valueAt(by, volatility, Goal.PRICE);
    boolean rough =
        by.tolerance() > engine.tolerance() && valuation.errorOrZero() > 0.1 * engine.tolerance();
    priced.add(new Trial(volatility, valuation, proxy.volatility(valuation.value()), rough));
  }

  private Valuation valueAt(Engine by, double volatility, Goal goal) {
    Valuation valuation = by.value(timelineAt(volatility), terms, goal);
    if (!Double.isFinite(valuation.value())) {
      throw new ConvergenceException("there is no price at a volatility of " + volatility);
    }
    return valuation;
  }

  private NoSolutionException noSolution(double target, String relation, double bound) {
    return new NoSolutionException(describe(target, relation, bound));
  }

  private String describe(double target, String relation, double bound) {
    return "price " + plain(target * spot) + " " + relation + " " + plain(bound * spot);
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(9)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
