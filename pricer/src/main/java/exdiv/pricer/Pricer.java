package exdiv.pricer;

import static exdiv.pricer.Valuation.exact;

import exdiv.core.ConvergenceException;
import exdiv.core.ExerciseBoundary;
import exdiv.core.ExerciseDecision;
import exdiv.core.ExerciseStyle;
import exdiv.core.Greeks;
import exdiv.core.ImpliedVolatility;
import exdiv.core.InvalidInputException;
import exdiv.core.KernelPath;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.NoSolutionException;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.Price;
import exdiv.core.Status;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Prices options on a stock with discrete dividends. A pricer is immutable, and threads can share
 * it.
 *
 * <pre>{@code
 * Market market = Market.builder().spot(100).rate(0.05).volatility(0.30)
 *     .dividends(Dividend.cash(0.10, 0.6), Dividend.cash(0.35, 0.6)).build();
 * Price price = Pricer.standard().price(Option.americanPut(100, 1.0), market);
 * }</pre>
 *
 * <p>A call returns a result within the tolerance, or throws: {@link InvalidInputException} for bad
 * input and {@link ConvergenceException} otherwise. The {@code try} calls and {@link #priceAll}
 * return an {@link Outcome} instead, which keeps a result that missed the tolerance. No result is
 * NaN.
 */
public final class Pricer {
  private static final double LOOSEST = 1e-4;
  private static final Pricer STANDARD =
      new Pricer(new Engine(KernelPath.best(), Method.AUTO, 1e-6));

  private final Engine engine;

  private Pricer(Engine engine) {
    this.engine = engine;
  }

  /** Returns the pricer that picks its own method, with a tolerance of a millionth of spot. */
  public static Pricer standard() {
    return STANDARD;
  }

  /**
   * Returns a pricer with another tolerance: the largest price error as a fraction of spot.
   *
   * @throws InvalidInputException unless it is from 1e-8 to 1e-4
   */
  public Pricer withTolerance(double tolerance) {
    if (!(tolerance >= Engine.TIGHTEST && tolerance <= LOOSEST)) {
      throw new InvalidInputException("tolerance", tolerance, "must be from 1e-8 to 1e-4");
    }
    return new Pricer(engine.with(engine.method(), tolerance));
  }

  /** Returns a pricer with another method. */
  public Pricer withMethod(Method method) {
    return new Pricer(engine.with(Objects.requireNonNull(method, "method"), engine.tolerance()));
  }

  /** Returns the largest price error, as a fraction of spot. */
  public double tolerance() {
    return engine.tolerance();
  }

  /** Returns the method that is asked for. */
  public Method method() {
    return engine.method();
  }

  /** Returns an option's value, its error estimate and the method that produced it. */
  public Price price(Option option, Market market) {
    return exact(value(option, market, false).outcome(market.spot()));
  }

  /** Does what {@link #price} does, without throwing. */
  public Outcome<Price> tryPrice(Option option, Market market) {
    return attempt(() -> value(option, market, false).outcome(market.spot()));
  }

  /** Returns the price and all Greeks. */
  public Greeks greeks(Option option, Market market) {
    return exact(value(option, market, true).greeks(market.spot()));
  }

  /** Does what {@link #greeks} does, without throwing. */
  public Outcome<Greeks> tryGreeks(Option option, Market market) {
    return attempt(() -> value(option, market, true).greeks(market.spot()));
  }

  /**
   * Returns the lowest flat volatility that gives a price. The market's own volatility is ignored.
   *
   * @param price in the currency of the spot
   * @throws NoSolutionException if no volatility gives the price, or a whole range does
   */
  public double impliedVolatility(Option option, Market market, double price) {
    return exact(new VolatilitySearch(engine, option, market, price).solve()).value();
  }

  /** Does what {@link #impliedVolatility} does, without throwing and with more detail. */
  public Outcome<ImpliedVolatility> tryImpliedVolatility(
      Option option, Market market, double price) {
    return attempt(() -> new VolatilitySearch(engine, option, market, price).solve());
  }

  /** Returns an American option's exercise boundary, which does not depend on the spot. */
  public ExerciseBoundary boundary(Option option, Market market) {
    return BoundaryTracer.trace(engine, requireAmerican(option), market);
  }

  /** Returns whether to exercise an American option today, and what each choice is worth. */
  public ExerciseDecision exerciseDecision(Option option, Market market) {
    return ExerciseAdvisor.decide(engine, requireAmerican(option), market);
  }

  /**
   * Prices options on one market, on the calling thread. Options of one expiry share work, so a
   * price may differ from that of {@link #price} within the tolerance.
   *
   * @return an outcome for each option, in the same order
   */
  public List<Outcome<Price>> priceAll(List<Option> options, Market market) {
    Map<Double, Strip> strips = new HashMap<>();
    options.stream()
        .collect(Collectors.groupingBy(Option::expiry))
        .forEach(
            (expiry, group) -> strips.put(expiry, Strip.of(group, market, engine.tolerance())));
    return options.stream()
        .map(
            option ->
                attempt(
                    () ->
                        engine
                            .value(
                                Objects.requireNonNull(strips.get(option.expiry())),
                                Terms.of(option, market.spot()))
                            .outcome(market.spot())))
        .toList();
  }

  private Valuation value(Option option, Market market, boolean forGreeks) {
    return engine.value(
        new Strip(Timeline.of(market, option.expiry()), forGreeks),
        Terms.of(option, market.spot()));
  }

  private static Option requireAmerican(Option option) {
    if (option.style() != ExerciseStyle.AMERICAN) {
      throw new InvalidInputException(
          "style", "european", "only an American option is exercised early");
    }
    return option;
  }

  private static <T> Outcome<T> attempt(Supplier<Outcome<T>> calculation) {
    try {
      return calculation.get();
    } catch (InvalidInputException e) {
      return Outcome.without(Status.INVALID, String.valueOf(e.getMessage()));
    } catch (NoSolutionException e) {
      return Outcome.without(Status.NO_SOLUTION, String.valueOf(e.getMessage()));
    } catch (ConvergenceException e) {
      return Outcome.without(Status.FAILED, String.valueOf(e.getMessage()));
    }
  }
}
