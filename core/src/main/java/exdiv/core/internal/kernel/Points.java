package exdiv.core.internal.kernel;

/**
 * Some states of the deflated stock X, and the sums that the kernels add up at each.
 *
 * <p>Time is told by the variance that remains until the end of the current period.
 */
public final class Points {
  /** The most points that one call takes. */
  public static final int CAPACITY = 8 * Kernels.LANES;

  /** Stands for no variance at all, by which the kernels cannot divide. */
  public static final double NO_VARIANCE = 1e-24;

  /** ln X. */
  public final double[] logStock = new double[CAPACITY];

  /** X. */
  public final double[] stock = new double[CAPACITY];

  /** The variance left in the period. */
  public final double[] remaining = new double[CAPACITY];

  /** The value so far. */
  public final double[] value = new double[CAPACITY];

  /** Its derivative in ln X. */
  public final double[] slope = new double[CAPACITY];

  /** Its second derivative in ln X. */
  public final double[] curvature = new double[CAPACITY];

  /** The sums that must be right after an evaluation. */
  public enum Sums {
    /** The value and its two derivatives. */
    ALL,
    /** The same at points of one time, where the value has the very digits of {@link #VALUE}. */
    ALL_AT_ONE_TIME,
    /** The value alone, at points of one time, which is all that a table needs. */
    VALUE
  }

  /** The sums that are wanted. Whoever asks for less sets this back afterwards. */
  public Sums wanted = Sums.ALL;

  /** How many points are in use. */
  public int count;

  /** Takes the first {@code newCount} points, and derives X from ln X. */
  public void placeByLog(int newCount, Kernels kernels) {
    pad(newCount, logStock);
    kernels.exp(logStock, stock, newCount);
  }

  /** Makes one level the only point. */
  public void placeOne(double level, double remainingVariance) {
    count = 1;
    double exponential = level == 0 ? 1 : Math.exp(level);
    for (int i = 0; i < Kernels.LANES; i++) {
      logStock[i] = level;
      stock[i] = exponential;
      remaining[i] = remainingVariance;
    }
  }

  /** Takes the first {@code newCount} points, and derives ln X from X. */
  public void placeByStock(int newCount, Kernels kernels) {
    pad(newCount, stock);
    kernels.log(stock, logStock, newCount);
  }

  /** Starts the sums from the expectation of a linear payoff. */
  public void start(double constant, double perStock) {
    if (wanted == Sums.VALUE) {
      for (int i = 0; i < Kernels.padded(count); i++) {
        value[i] = constant + perStock * stock[i];
      }
      return;
    }
    for (int i = 0; i < Kernels.padded(count); i++) {
      slope[i] = perStock * stock[i];
      curvature[i] = slope[i];
      value[i] = constant + slope[i];
    }
  }

  // Spare lanes repeat the last point, so that they compute something finite.
  private void pad(int newCount, double[] given) {
    count = newCount;
    for (int i = newCount; i < Kernels.padded(newCount); i++) {
      given[i] = given[newCount - 1];
      remaining[i] = remaining[newCount - 1];
    }
  }
}
