package exdiv.core.internal;

/** The exponential of a rate times a time, which is nearly always small. */
public final class Compounding {
  /** Up to this size, nine terms of the series are good to 1e-13. */
  public static final double SMALL = 0.15;

  private Compounding() {}

  /** Returns e^x. */
  public static double exp(double x) {
    if (x == 0) {
      return 1;
    }
    double square = x * x;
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
