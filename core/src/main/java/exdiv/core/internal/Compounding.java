package exdiv.core.internal;

/** The exponential of a rate times a time, which is nearly always small. */
public final class Compounding {
  /** Up to this size, nine terms of the series are good to 1e-13. */
  public static final double SMALL = 0.15;

  /** Up to this size, six terms are as good. */
  private static final double TINY = 0.02;

  private Compounding() {}

  /** Returns e^x. */
  public static double exp(double x) {
    double square = x * x;
    if (square < TINY * TINY) {
      return 1 + x + square * (1.0 / 2 + x * (1.0 / 6) + square * (1.0 / 24 + x * (1.0 / 120)));
    }
    return Math.abs(x) > SMALL
        ? Math.exp(x)
        : 1
            + x
            + square
                * (1.0 / 2
                    + x * (1.0 / 6)
                    + square
                        * (1.0 / 24
                            + x * (1.0 / 120)
                            + square * (1.0 / 720 + x * (1.0 / 5040) + square * (1.0 / 40320))));
  }
}
