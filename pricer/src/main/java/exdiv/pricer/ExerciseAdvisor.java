package exdiv.pricer;

import exdiv.core.ExerciseDecision;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.internal.Normal;
import exdiv.core.internal.Quadrature;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import java.util.function.DoubleUnaryOperator;

/** Compares exercising today with holding on until tomorrow. */
final class ExerciseAdvisor {
  private static final double DAY = 1.0 / 365;

  /** A date typed in years is tomorrow if it is within this share of a day of it. */
  private static final double ROUNDING = 0.02;

  private static final Quadrature RULE = Quadrature.legendre(16);
  private static final double PIECE = 3.25;

  private ExerciseAdvisor() {}

  static ExerciseDecision decide(Engine engine, Option option, Market market) {
    double spot = market.spot();
    Terms terms = Terms.of(option, spot);
    Timeline timeline = Timeline.of(market, option.expiry());
    double exercised = option.intrinsicValue(spot);
    if (timeline.periods() == 0) {
      return new ExerciseDecision(exercised > 0, exercised, 0);
    }
    double price = exact(engine, timeline, terms) * spot;
    double tomorrow = DAY;
    boolean eve = false;
    for (int date = 1;
        date <= timeline.periods() && timeline.time(date) <= DAY * (1 + ROUNDING);
        date++) {
      eve |= timeline.pays(date);
      tomorrow = Math.max(tomorrow, timeline.time(date));
    }
    // The model exercises a call an instant before the ex-date, but its holder's last chance is
    // today.
    if (exercised == 0 || !((eve && terms.call()) || price <= exercised + 1e-12 * spot)) {
      return new ExerciseDecision(false, exercised, price);
    }
    double held =
        spot
            * heldUntil(
                engine, Timeline.of(market, Math.min(tomorrow, option.expiry())), timeline, terms);
    return new ExerciseDecision(exercised > held, exercised, held);
  }

  /** Returns the value when exercise is barred during a short start of the option's life. */
  private static double heldUntil(Engine engine, Timeline barred, Timeline whole, Terms terms) {
    if (barred.expiry() >= whole.expiry()) {
      return exact(
          engine.with(Method.AUTO, engine.tolerance()),
          whole,
          new Terms(terms.sign(), terms.strike(), false));
    }
    Timeline rest = whole.from(barred.expiry());
    int last = barred.periods();
    double deviation = Math.sqrt(barred.totalVariance());
    double drop = barred.totalDrop();
    DoubleUnaryOperator value =
        z -> {
          double stock =
              barred.growth(last)
                  * Math.max(1e-5, Math.exp(deviation * (z - 0.5 * deviation)) - drop);
          return Normal.density(z)
              * stock
              * engine.value(rest.withSpot(stock), terms.withSpot(stock)).value();
        };
    double sum = 0;
    for (int piece = -2; piece < 2; piece++) {
      sum += RULE.integrate(value, piece * PIECE, (piece + 1) * PIECE);
    }
    return barred.discount(last) * sum;
  }

  private static double exact(Engine engine, Timeline timeline, Terms terms) {
    return Valuation.exact(engine.value(timeline, terms).outcome(1)).value();
  }
}
