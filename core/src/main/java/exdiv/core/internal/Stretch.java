package exdiv.core.internal;

/**
 * One period of a {@link Timeline}, and what happens at its end. Rates are per unit of its length.
 *
 * @param end the years from today to its end
 * @param length its years. An event has none, and gets a nominal length without interest.
 * @param rate the forward interest rate
 * @param yieldRate the forward yield
 * @param varianceRate the squared forward volatility
 * @param interestPace the clock's years of interest per unit of length
 * @param variancePace its years of variance, which a shift of the volatility acts on
 * @param perVolatility the derivative of the variance rate along {@link Bump#VOLATILITY}
 * @param payment the dividend at its end
 * @param right when an American option may be exercised in it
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
    Payment payment,
    Right right) {
  /** When the holder may exercise. */
  enum Right {
    /** At any instant, up to the one before the dividend. */
    THROUGHOUT,
    /** At the end alone, after the dividend. */
    AT_END,
    /** Not at all. */
    NONE
  }

  /**
   * What changes at a date.
   *
   * @param cash the cash dividend, in units of spot
   * @param kept what the proportional dividend leaves of the stock
   * @param discountJump the factor by which the discount factor rises; 1 except in an {@link
   *     Escrow}
   */
  record Payment(double cash, double kept, double discountJump) {
    static final Payment NOTHING = new Payment(0, 1, 1);
  }

  static Stretch event(double time, double length, double variance, Right right) {
    return new Stretch(time, length, 0, 0, variance / length, 0, 0, 0, Payment.NOTHING, right);
  }

  double cash() {
    return payment.cash;
  }

  double kept() {
    return payment.kept;
  }

  Stretch paying(double newCash) {
    return ending(new Payment(newCash, payment.kept, payment.discountJump), right);
  }

  Stretch ending(Payment newPayment, Right newRight) {
    return new Stretch(
        end,
        length,
        rate,
        yieldRate,
        varianceRate,
        interestPace,
        variancePace,
        perVolatility,
        newPayment,
        newRight);
  }

  Stretch at(double newEnd, double newLength, double newRate) {
    return new Stretch(
        newEnd,
        newLength,
        newRate,
        yieldRate,
        varianceRate,
        interestPace,
        variancePace,
        perVolatility,
        payment,
        right);
  }

  Stretch shifted(Bump bump, double size) {
    if (bump == Bump.CASH) {
      return payment.cash == 0 ? this : paying(payment.cash * (1 + size));
    }
    double volatility = bump == Bump.VOLATILITY ? size : 0;
    return new Stretch(
        end,
        length,
        bump == Bump.RATE ? rate + size * interestPace : rate,
        bump == Bump.YIELD ? yieldRate + size * interestPace : yieldRate,
        Math.max(0, varianceRate + volatility * (perVolatility + volatility * variancePace)),
        interestPace,
        variancePace,
        perVolatility + 2 * volatility * variancePace,
        payment,
        right);
  }
}
