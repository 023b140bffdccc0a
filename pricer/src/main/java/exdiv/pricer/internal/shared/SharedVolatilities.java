package exdiv.pricer.internal.shared;

import exdiv.core.internal.Bump;

/**
 * The volatilities of a zone's targets. The field is the model's own reading less that of its
 * price, so a target needs no search. A sample's vega and its derivative in the strike give the
 * field's two slopes.
 */
final class SharedVolatilities {
  /** The error allowed in a volatility, as a multiple of the tolerance: within that of a search. */
  private static final double ALLOWED = 4;

  // The noise in a sample's price, its vega, and its derivative in the strike times a deviation, as
  // multiples of its error estimate.
  private static final double PRICE_NOISE = 0.02;
  private static final double VEGA_NOISE = 10;
  private static final double STRIKE_NOISE = 1;

  /** The step of the chart's differences. */
  private static final double STEP = 1e-7;

  private final Zone zone;
  private final Yardstick yardstick;
  private final double tolerance;

  private final Kriging field;

  /** For each target, one over the error that its reading may have. */
  private final double[] weights;

  /** Starts with the yardstick's volatilities. */
  SharedVolatilities(Zone zone, double tolerance) {
    this.zone = zone;
    this.tolerance = tolerance;
    yardstick = zone.yardstick;
    field = new Kriging(zone.sites, 1, 1);
    weights = new double[zone.targets.size()];
    weigh();
  }

  /** Sets each target's allowance from the volatility that it has now. */
  void weigh() {
    for (int i = 0; i < weights.length; i++) {
      double volatility = volatility(i);
      // Where events make nearly all of the variance, no sample can pin the volatility.
      double perReading =
          volatility > 0 ? Math.min(3 * volatility, yardstick.volatilityPerReading(volatility)) : 0;
      weights[i] =
          Math.max(
              perReading / (ALLOWED * tolerance),
              pricePerError(i) / ((1 - Patch.SAMPLES) * tolerance));
    }
  }

  /** Returns the model's own reading at a target. */
  double own(int point) {
    return zone.readings[point] + field.value(0, point);
  }

  /** Returns its volatility; NaN if it has none so far. */
  double volatility(int point) {
    return yardstick.volatility(own(point));
  }

  /** Returns how far off its reading may be. */
  double error(int point) {
    return field.error(point);
  }

  /** Returns that as a share of what is allowed. */
  double excess(int point) {
    return error(point) * weights[point];
  }

  boolean isSettled(int point) {
    return excess(point) <= 1
        && error(point) * yardstick.volatilityPerReading(volatility(point))
            <= 2 * ALLOWED * tolerance;
  }

  /** Returns what the error of its volatility may be worth, in units of spot. */
  double priceError(int point) {
    return error(point) * pricePerError(point);
  }

  private double pricePerError(int point) {
    return Patch.PRICE_MARGIN
        * yardstick.at(zone.targets.get(point).strike(), own(point)).perReading();
  }

  /** Takes in a sample's price. Its vega must be positive. */
  void learnValue(Sample sample, Site site) {
    field.observe(
        site,
        PRICE_NOISE * sample.valuation().errorOrZero() / perOwn(sample),
        sample.own() - sample.reading());
  }

  /** Takes in its derivatives in the volatility and the strike. */
  void learnSlopes(Sample sample, Site site) {
    double strike = sample.terms().strike();
    double perOwn = perOwn(sample);
    double noise = sample.valuation().errorOrZero() / perOwn;
    Yardstick.At formula = yardstick.at(strike, sample.reading());
    double ownPerReading = formula.perReading() / perOwn;
    field.observeSlope(
        site,
        site.slopeTo(zone.chart.site(strike, sample.reading() + STEP), STEP),
        VEGA_NOISE * noise * ownPerReading * yardstick.volatility(sample.own()),
        ownPerReading - 1);
    double deviation = strike * formula.deviation;
    field.observeSlope(
        site,
        site.slopeTo(zone.chart.site(strike + STEP * deviation, sample.reading()), STEP),
        STRIKE_NOISE * noise,
        (formula.perStrike() - sample.perStrike()) * deviation / perOwn);
  }

  private double perOwn(Sample sample) {
    return sample.toShift(Bump.VOLATILITY)
        * yardstick.volatilityPerReading(yardstick.volatility(sample.own()));
  }
}
