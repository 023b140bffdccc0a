package exdiv.core.internal;

/**
 * One period of a {@link Timeline}, and the dividend at its end. Rates are per unit of its length.
 *
 * @param end the years from today to its end
 * @param length its years. An event has none, and gets a nominal length without interest.
 * @param rate the forward interest rate
 * @param yieldRate the forward yield
 * @param varianceRate the squared forward volatility
 * @param interestPace the clock's years of interest per unit of length
 * @param variancePace its years of variance, which a shift of the volatility acts on
 * @param perVolatility the derivative of the variance rate along {@link Bump#VOLATILITY}
 * @param cash the cash dividend, in units of spot
 * @param kept what the proportional dividend leaves of the stock
 */
record Stretch(
    double end,
    double length,
    double rate,
    double yieldRate,
    double varianceRate,
    double interestPace,
    double variancePace,
    double perVolatility,
    double cash,
    double kept) {

  static Stretch event(double time, double length, double variance) {
    return new Stretch(time, length, 0, 0, variance / length, 0, 0, 0, 0, 1);
  }

  Stretch paying(double newCash, double newKept) {
    return new Stretch(
        end,
        length,
        rate,
        yieldRate,
        varianceRate,
        interestPace,
        variancePace,
        perVolatility,
        newCash,
        newKept);
  }

  Stretch at(double newEnd, double newLength) {
    return new Stretch(
        newEnd,
        newLength,
        rate,
        yieldRate,
        varianceRate,
        interestPace,
        variancePace,
        perVolatility,
        cash,
        kept);
  }

  Stretch shifted(Bump shift, double size) {
    double volatility = shift == Bump.VOLATILITY ? size : 0;
    return new Stretch(
        end,
        length,
        shift == Bump.RATE ? rate + size * interestPace : rate,
        shift == Bump.YIELD ? yieldRate + size * interestPace : yieldRate,
        Math.max(0, varianceRate + volatility * (perVolatility + volatility * variancePace)),
        interestPace,
        variancePace,
        perVolatility + 2 * volatility * variancePace,
        shift == Bump.CASH ? cash * (1 + size) : cash,
        kept);
  }
}
