package exdiv.core.internal;

/**
 * The standard normal distribution, to a relative error near 1e-14 in both tails.
 *
 * <p>The tail is the density times Mills' ratio, a rational function of |x|. Its coefficients are a
 * near-minimax fit on [0, 38] with relative error 3e-15. The vector kernel uses the same ones.
 */
public final class Normal {
  /** The density at 0. */
  public static final double PEAK = 0.3989422804014327;

  /** Beyond this the tail underflows. */
  public static final double LIMIT = 37;

  // Numerator P and denominator Q of Mills' ratio, by rising power; Q0 is 1.
  public static final double P0 = 1.2533141373155003;
  public static final double P1 = 1.8003931933331925;
  public static final double P2 = 1.275766736057609;
  public static final double P3 = 0.5678629046647716;
  public static final double P4 = 0.17191074051646738;
  public static final double P5 = 0.03613449421493872;
  public static final double P6 = 0.005161482097450353;
  public static final double P7 = 0.00046168160461406696;
  public static final double P8 = 2.0137391258996217e-05;
  public static final double Q1 = 2.2343904931382825;
  public static final double Q2 = 2.3007002591563093;
  public static final double Q3 = 1.4375485339086989;
  public static final double Q4 = 0.603074468521912;
  public static final double Q5 = 0.17703192876485915;
  public static final double Q6 = 0.03659617642076381;
  public static final double Q7 = 0.005181619476027691;
  public static final double Q8 = 0.00046168160477279014;
  public static final double Q9 = 2.01373912581126e-05;

  private Normal() {}

  /** Returns φ(x). */
  public static double density(double x) {
    return PEAK * Math.exp(-0.5 * x * x);
  }

  /** Returns N(x). */
  public static double cdf(double x) {
    return cdf(x, density(x));
  }

  /** Returns N(x), given φ(x). */
  public static double cdf(double x, double density) {
    double a = Math.abs(x);
    double tail = density * millsRatio(a > LIMIT ? LIMIT : a);
    return x > 0 ? 1 - tail : tail;
  }

  /** Returns N(−a) / φ(a), for a from 0 to {@link #LIMIT}. */
  public static double millsRatio(double a) {
    double a2 = a * a;
    double p = P0 + a * P1 + a2 * (P2 + a * P3 + a2 * (P4 + a * P5 + a2 * (P6 + a * P7 + a2 * P8)));
    double q =
        1
            + a * Q1
            + a2 * (Q2 + a * Q3 + a2 * (Q4 + a * Q5 + a2 * (Q6 + a * Q7 + a2 * (Q8 + a * Q9))));
    return p / q;
  }

  /**
   * Returns the x at which N(−x) is a chance of 1% or less, by the tail's asymptotic form. It errs
   * a little on the far side.
   */
  public static double deviationsOfTail(double chance) {
    double t = Math.sqrt(-2 * Math.log(chance));
    return t - Math.log(t / PEAK) / t;
  }
}
