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
  public double[] remaining = new double[0];
  public double[] level = remaining;
  public double[] cash = remaining;
  public double[] stock = remaining;
  public int count;

  /** Claims from this index on pay no stock, which saves half their cost. */
  public int stockCount;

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

  /** Adds all the claims of another list. */
  public void addAll(Claims other) {
    reserve(count + other.count);
    System.arraycopy(other.remaining, 0, remaining, count, other.count);
    System.arraycopy(other.level, 0, level, count, other.count);
    System.arraycopy(other.cash, 0, cash, count, other.count);
    System.arraycopy(other.stock, 0, stock, count, other.count);
    stockCount = other.stockCount > 0 ? count + other.stockCount : stockCount;
    count += other.count;
  }

  /** Returns the claims on a stock {@code factor} times as large, which pay that much more. */
  public Claims scaled(double factor) {
    Claims scaled = new Claims(sign);
    double shift = Math.log(factor);
    for (int i = 0; i < count; i++) {
      scaled.add(remaining[i], level[i] + shift, cash[i] * factor, stock[i]);
    }
    return scaled;
  }

  private void reserve(int needed) {
    if (needed > level.length) {
      int capacity =
          Kernels.padded(Math.max(needed, Math.max(2 * Kernels.LANES, 2 * level.length)));
      remaining = Arrays.copyOf(remaining, capacity);
      level = Arrays.copyOf(level, capacity);
      cash = Arrays.copyOf(cash, capacity);
      stock = Arrays.copyOf(stock, capacity);
    }
  }
}
