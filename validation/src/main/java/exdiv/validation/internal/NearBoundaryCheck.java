package exdiv.validation.internal;

import exdiv.core.AllGreeks;
import exdiv.core.ExerciseStyle;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.internal.Timeline;
import exdiv.pricer.Pricer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Holds all Greeks of an option next to its boundary to their own course further out, where
 * differences check them. They are smooth up to the boundary, so a polynomial through their
 * tightest values at six spots gives them at the option's own.
 *
 * <p>Most of them vanish at the boundary, so each is allowed 1% or a floor.
 */
final class NearBoundaryCheck {
  /** An option is near if its spot is within this share of the critical one. */
  private static final double NEAR = 0.021;

  /** The spots lie so many deviations apart. */
  private static final double STEP = 0.08;

  /**
   * The weights that extrapolate by one step: the binomial coefficients, with alternating signs.
   */
  private static final double[] WEIGHTS = {6, -15, 20, -15, 6, -1};

  /** A Greek, with its floor on a spot of 1 and the power of the spot that it scales with. */
  private record Greek(String name, ToDoubleFunction<AllGreeks> value, double floor, int power) {}

  private static final List<Greek> GREEKS =
      List.of(
          new Greek("delta", all -> all.greeks().delta(), 1e-5, 0),
          new Greek("gamma", all -> all.greeks().gamma(), 1e-4, -1),
          new Greek("vega", all -> all.greeks().vega(), 2e-5, 1),
          new Greek("theta", all -> all.greeks().theta(), 2e-5, 1),
          new Greek("rho", all -> all.greeks().rho(), 2e-4, 1),
          new Greek("yield_rho", all -> all.greeks().yieldRho(), 2e-4, 1),
          new Greek("vanna", AllGreeks::vanna, 1e-3, 0),
          new Greek("volga", AllGreeks::volga, 1e-3, 1),
          new Greek("charm", AllGreeks::charm, 1e-3, 0));

  private NearBoundaryCheck() {}

  /**
   * Returns a sentence for each wrong Greek; none unless the option is on a flat market without
   * dividends, and held next to its boundary.
   */
  static List<String> wrong(Case subject, Pricer pricer) {
    Market market = subject.market();
    Option option = subject.option();
    Timeline timeline = Timeline.of(market, option.expiry());
    if (option.style() != ExerciseStyle.AMERICAN
        || timeline.periods() != 1
        || timeline.pays(1)
        || timeline.isRestricted()
        || timeline.rate(0) <= 0
        || timeline.yieldRate(0) < 0) {
      return List.of();
    }
    Pricer tight = pricer.withTolerance(1e-8);
    double outward = option.type() == OptionType.CALL ? -1 : 1;
    double distance =
        outward
            * Math.log(
                market.spot()
                    / tight.exerciseAdvice(option, market).criticalSpot().orElse(Double.NaN));
    if (!(distance > 2e-4 && distance < NEAR)) {
      return List.of();
    }
    double step = outward * STEP * Math.sqrt(timeline.totalVariance());
    List<AllGreeks> further =
        IntStream.rangeClosed(1, WEIGHTS.length)
            .mapToObj(
                i ->
                    tight.allGreeks(
                        option,
                        market.toBuilder().spot(market.spot() * Math.exp(i * step)).build()))
            .toList();
    AllGreeks found = pricer.allGreeks(option, market);
    List<String> wrong = new ArrayList<>();
    for (Greek greek : GREEKS) {
      double expected =
          IntStream.range(0, WEIGHTS.length)
              .mapToDouble(i -> WEIGHTS[i] * greek.value.applyAsDouble(further.get(i)))
              .sum();
      double allowed =
          Math.max(0.01 * Math.abs(expected), greek.floor * Math.pow(market.spot(), greek.power));
      if (!(Math.abs(greek.value.applyAsDouble(found) - expected)
          <= allowed * Math.max(1, pricer.tolerance() / 1e-6))) {
        wrong.add(
            String.format(
                Locale.ROOT,
                "%s is %.6g, but its course further out gives %.6g",
                greek.name,
                greek.value.applyAsDouble(found),
                expected));
      }
    }
    return wrong;
  }
}
