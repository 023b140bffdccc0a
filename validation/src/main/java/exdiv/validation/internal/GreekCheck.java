package exdiv.validation.internal;

import exdiv.core.ConvergenceException;
import exdiv.core.Dividend;
import exdiv.core.ExerciseStyle;
import exdiv.core.Greeks;
import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.internal.Timeline;
import exdiv.pricer.Pricer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Holds Greeks to differences of prices at the tightest tolerance, which share none of their
 * formulas.
 *
 * <p>Where a price has a kink, any slope between those of its two sides is right. The allowances
 * are a few times the errors that docs/accuracy.md gives for listed options, and grow with a looser
 * tolerance.
 */
final class GreekCheck {
  /** What a tight price may differ by from its neighbour's error, in units of spot. */
  private static final double NOISE = 1e-8;

  private static final double SHORTER = 8;

  private final Option option;
  private final Market market;
  private final Pricer tight;
  private final double looseness;
  private final List<String> wrong = new ArrayList<>();

  GreekCheck(Case subject, double tolerance) {
    option = subject.option();
    market = subject.market();
    tight =
        Pricer.standard()
            .withTolerance(1e-8)
            .withMethod(
                option.style() == ExerciseStyle.AMERICAN ? Method.VN_EXACT : Method.CONVOLUTION);
    looseness = Math.max(1, tolerance / 1e-6);
  }

  /**
   * Returns a sentence for each wrong Greek. One whose tight prices cannot be had goes unchecked.
   */
  List<String> wrong(Greeks greeks) {
    double spot = market.spot();
    Timeline timeline = Timeline.of(market, option.expiry());
    double width = spot * Math.min(1, Math.sqrt(timeline.totalVariance()));
    compare(
        "delta", greeks.delta(), h -> price(market.toBuilder().spot(spot + h)), 1e-3 * width, 5e-5);
    compare(
        "gamma",
        greeks.gamma(),
        h -> tight.greeks(option, market.toBuilder().spot(spot + h).build()).delta(),
        1e-3 * width,
        2e-3 * Math.max(1 / spot, Math.abs(greeks.gamma())));
    compare(
        "vega",
        greeks.vega(),
        h -> price(market.toBuilder().volatility(market.volatility().plus(h))),
        2e-3 * market.volatility().value(0),
        1e-4 * spot);
    compare(
        "rho",
        greeks.rho(),
        h -> price(market.toBuilder().rate(market.rate().plus(h))),
        1e-4,
        5e-4 * spot);
    compare(
        "yield_rho",
        greeks.yieldRho(),
        h -> price(market.toBuilder().yield(market.yield().plus(h))),
        1e-4,
        5e-4 * spot);
    compare(
        "dividend_delta",
        greeks.dividendDelta(),
        h ->
            price(
                market.toBuilder()
                    .dividends(
                        market.dividends().stream()
                            .map(
                                paid ->
                                    new Dividend(
                                        paid.time(), paid.cash() * (1 + h), paid.proportion()))
                            .toList())),
        2e-3,
        2e-5 * spot);
    // Time only runs forwards, so the slope is that of the next two steps, within the first period.
    double step = timeline.periods() == 0 ? 0 : Math.min(1e-3, timeline.time(1) / 200);
    compare(
        "theta",
        greeks.theta(),
        (size, h) -> aged(size + h),
        step,
        2e-4 * spot + 0.02 * Math.abs(greeks.theta()) + NOISE * spot / step);
    return wrong;
  }

  private void compare(
      String name, double found, DoubleUnaryOperator value, double step, double allowed) {
    compare(name, found, (size, h) -> value.applyAsDouble(h), step, allowed);
  }

  /**
   * A boundary within the step spoils a difference, so a Greek is wrong only if a shorter step says
   * so too.
   */
  private void compare(
      String name, double found, DoubleBinaryOperator value, double step, double allowed) {
    try {
      double central = 0;
      for (double size : new double[] {step, step / SHORTER}) {
        double here = value.applyAsDouble(size, 0);
        double above = (value.applyAsDouble(size, size) - here) / size;
        double below = (here - value.applyAsDouble(size, -size)) / size;
        central = 0.5 * (above + below);
        if (!(Math.abs(found - central) > looseness * allowed + Math.abs(above - below))) {
          return;
        }
      }
      wrong.add(
          String.format(
              Locale.ROOT, "%s is %.6g, but differences give %.6g", name, found, central));
    } catch (ConvergenceException | InvalidInputException e) {
      // No tight price, or no market, on one side.
    }
  }

  private double price(Market.Builder moved) {
    return tight.price(option, moved.build()).value();
  }

  private double aged(double years) {
    return tight
        .price(
            new Option(option.type(), option.style(), option.strike(), option.expiry() - years),
            market.after(years))
        .value();
  }
}
