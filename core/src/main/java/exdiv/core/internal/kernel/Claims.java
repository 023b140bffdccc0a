package exdiv.core.internal.kernel;

import java.util.Arrays;

/**
 * Payments within one period, each of cash + stock · X if ln X is beyond a level.
 *
 * <p>A payoff, and each quadrature point of the early-exercise premium, is such a claim. Amounts
 * are discounted to today, and time is told by the variance that remains in the period.
 */
public final class Claims {
  private static final double[] NONE = {};

  public final double sign;
  public double[] remaining = NONE;
  public double[] level = NONE;
  public double[] cash = NONE;
  public double[] stock = NONE;
  public int count;

  /** Claims from this index on pay no stock, which saves half their cost. */
  public int stockCount;

  /**
   * Whether another list has the same levels and amounts, so that they must be copied before one is
   * added.
   */
  private boolean shared;

  /** Starts an empty list of claims that pay above their level (sign +1) or below it (−1). */
  public Claims(double sign) {
    this.sign = sign;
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
    System.arraycopy(other.remaining, from, remaining, count, to - from);
    System.arraycopy(other.level, from, level, count, to - from);
    System.arraycopy(other.cash, from, cash, count, to - from);
    System.arraycopy(other.stock, from, stock, count, to - from);
    stockCount =
        other.stockCount > from && to > from
            ? count + Math.min(to, other.stockCount) - from
            : stockCount;
    count += to - from;
  }

  /** Returns the claims as the period before sees them, given the variance of their own. */
  public Claims before(double variance) {
    Claims earlier = new Claims(sign);
    shared = true;
    earlier.shared = true;
    earlier.remaining = remaining.clone();
    earlier.level = level;
    earlier.cash = cash;
    earlier.stock = stock;
    earlier.count = count;
    earlier.stockCount = stockCount;
    for (int i = 0; i < count; i++) {
      earlier.remaining[i] -= variance;
    }
    return earlier;
  }

  /** Makes room for so many claims in all. */
  public void reserve(int needed) {
    if (needed > (shared ? count : level.length)) {
      int capacity = Kernels.padded(shared ? needed : Math.max(needed, 2 * level.length));
      shared = false;
      remaining = Arrays.copyOf(remaining, capacity);
      level = Arrays.copyOf(level, capacity);
      cash = Arrays.copyOf(cash, capacity);
      stock = Arrays.copyOf(stock, capacity);
    }
  }
}
