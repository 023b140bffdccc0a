package exdiv.american.internal.sensitivity;

import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.boundary.Window;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.segment.Premium;
import exdiv.american.internal.segment.Segment;
import exdiv.american.internal.segment.SegmentClock;
import exdiv.american.internal.segment.SegmentRules;
import exdiv.core.internal.Normal;
import exdiv.core.internal.Quadrature;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.kernel.Claims;
import java.util.List;
import java.util.Optional;

/**
 * Today's boundary as the spot sees it from close by.
 *
 * <p>At a distance d, most of gamma comes from the premium of the first d²/σ² of time, which the
 * price's own rule does not resolve. Theta is then a small difference of large terms, one of which
 * is gamma.
 */
public final class NearBoundary {
  /**
   * Pieces of 1 − x, with z = x (2 − x) as in the segment's own rules, that shrink towards today.
   */
  private static final double[] PIECES = {
    1, 0.7, 0.45, 0.25, 0.12, 0.05, 0.02, 8e-3, 3e-3, 1e-3, 3e-4, 1e-4, 3e-5, 1e-5, 1e-6
  };

  private static final Quadrature RULE = Quadrature.legendre(10);

  /** The price's rule is good enough from so many of the last segment's deviations on. */
  private static final double RESOLVED = 0.1;

  private final SolvedPeriod today;
  private final Period period;
  private final Premium premium;

  private NearBoundary(SolvedPeriod today, Premium premium) {
    this.today = today;
    this.premium = premium;
    period = today.period();
  }

  /** Returns the boundary of the first period, if it has a single one that reaches today. */
  public static Optional<NearBoundary> of(SolvedPeriod today) {
    List<Window> windows = today.exercise().windows();
    if (windows.isEmpty()
        || today.exercise().atStart().isEmpty()
        || today.exercise().value() != today.end().continuation()) {
      return Optional.empty();
    }
    List<Premium> premiums = windows.get(windows.size() - 1).premiums();
    return Optional.of(new NearBoundary(today, premiums.get(premiums.size() - 1)));
  }

  /**
   * Returns the time value that the spot's distance from the boundary amounts to, on either side:
   * the pricing equation gives gamma there.
   */
  public double timeValue() {
    double level = premium.segment().levelAtEnd();
    return Math.abs(period.carry(period.payoffAtStart, Math.exp(level)))
        / period.varianceRate
        * level
        * level;
  }

  /** Returns the Greeks with the first instants resolved in delta, gamma and theta. */
  public Sensitivities resolve(Sensitivities greeks, AtSpot spot, Timeline timeline) {
    Segment segment = premium.segment();
    SegmentClock clock = segment.clock();
    if (Math.abs(segment.levelAtEnd()) > RESOLVED * Math.sqrt(period.varianceRate * clock.span())) {
      return greeks;
    }
    double[] sums = {spot.value(), spot.delta(), spot.gamma()};
    Claims claims = today.end().continuation().claims();
    for (int i = premium.firstClaim(); i < premium.firstClaim() + premium.claims(); i++) {
      add(
          sums,
          period.variance() - claims.remaining[i],
          claims.level[i],
          -claims.cash[i],
          -claims.stock[i]);
    }
    for (int piece = 1; piece < PIECES.length; piece++) {
      double width = PIECES[piece - 1] - PIECES[piece];
      for (int i = 0; i < RULE.size(); i++) {
        double left = PIECES[piece] + width * RULE.node(i);
        double z = 1 - left * left;
        double weight = 2 * left * width * RULE.weight(i) * clock.speed(z);
        Line payoff = period.payoff(clock.start() + clock.elapsed(z));
        double years =
            left * left * (clock.c1() + clock.c2() * (1 + z) + clock.c3() * (1 + z + z * z));
        add(
            sums,
            period.varianceRate * years,
            SegmentRules.interpolate(segment.nodes(), z),
            weight * period.rate * payoff.constant(),
            weight * period.yieldRate * payoff.slope());
      }
    }
    return new Sensitivities(
        sums[1],
        sums[2],
        timeline.theta(sums[0], sums[1], sums[2]),
        greeks.toShift(),
        greeks.toCash());
  }

  /** Adds a claim's value, delta and gamma at the spot. */
  private void add(double[] sums, double variance, double level, double cash, double stock) {
    double deviation = Math.sqrt(variance);
    double d2 = -level / deviation - 0.5 * deviation;
    double ofStock = stock * Normal.cdf(period.sign * (d2 + deviation));
    double ofCash = period.sign * cash * Normal.density(d2) / deviation;
    double atLevel = period.sign * stock * Normal.density(d2 + deviation) / deviation;
    sums[0] += cash * Normal.cdf(period.sign * d2) + ofStock;
    sums[1] += ofCash + ofStock + atLevel;
    sums[2] -= (ofCash * (d2 + deviation) + atLevel * d2) / deviation;
  }
}
