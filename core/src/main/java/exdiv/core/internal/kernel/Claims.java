package exdiv.core.internal.kernel;

import java.util.Arrays;

/**
 * Payments within one period, each of cash + stock · X if ln X is beyond a level.
 *
 * <p>A payoff, and each quadrature point of the early-exercise premium, is such a claim. Amounts
 * are discounted to today, and time is told by the variance that remains in the period.
 */
public final class Claims {
  public final double sign;
  public double[] remaining;
  public double[] level;
  public double[] cash;
  public double[] stock;
  public int count;

  /** Claims from this index on pay no stock, which saves half their cost. */
  public int stockCount;

  /** Starts an empty list of claims that pay above their level (sign +1) or below it (−1). */
  public Claims(double sign) {
    this(sign, 2 * Kernels.LANES);
  }

  /** Does the same with room for so many. */
  public Claims(double sign, int expected) {
    this.sign = sign;
    int capacity = Kernels.padded(expected);
    remaining = new double[capacity];
    level = new double[capacity];
    cash = new double[capacity];
    stock = new double[capacity];
  }

  /** Adds a claim. */
  public void add(
      double remainingVariance, double logLevel, double cashAmount, double stockAmount) {
    reserve(count + 1);
    remaining[count] = remainingVariance;
    level[count] = logLevel;
    cash[count] = cashAmount;
    stock[count++] = stockAmount;
    if (stockAmount != 0) {
      stockCount = count;
    }
  }

  /** Adds {@code amount} calls or puts, according to the sign, struck at {@code strike}. */
  public void addOption(double remainingVariance, double strike, double amount) {
    add(remainingVariance, Math.log(strike), -sign * amount * strike, sign * amount);
  }

  /** Adds the claims of another list from index {@code from} to before {@code to}. */
  public void addAll(Claims other, int from, int to) {
    reserve(count + to - from);
    for (int i = from; i < to; i++) {
      add(other.remaining[i], other.level[i], other.cash[i], other.stock[i]);
    }
  }

  /** Returns the claims as the period before sees them, given the variance of their own. */
  public Claims before(double variance) {
    Claims earlier = new Claims(sign, count + 2 * Kernels.LANES);
    for (int i = 0; i < count; i++) {
      earlier.add(remaining[i] - variance, level[i], cash[i], stock[i]);
    }
    return earlier;
  }

  /** Makes room for so many claims in all. */
  public void reserve(int needed) {
    if (needed > level.length) {
      int capacity = Kernels.padded(Math.max(needed, 3 * level.length));
      remaining = Arrays.copyOf(remaining, capacity);
      level = Arrays.copyOf(level, capacity);
      cash = Arrays.copyOf(cash, capacity);
      stock = Arrays.copyOf(stock, capacity);
    }
  }
}
