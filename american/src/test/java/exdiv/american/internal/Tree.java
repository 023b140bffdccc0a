package exdiv.american.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A binomial tree for a put on a stock at 1 with at most one cash dividend: slow, and sharing
 * nothing with the solver.
 */
public final class Tree {
  private static final double STEP = 0.002;
  private static final int HALF = 1500;

  private Tree() {}

  /**
   * Returns, for each step from today on, the highest price above 0.2 at which the holder
   * exercises; 0 if none.
   */
  public static double[] boundary(
      double strike, double rate, double volatility, double expiry, double chance, double cash) {
    int steps = steps(volatility, expiry);
    double dt = expiry / steps;
    double move = volatility * Math.sqrt(dt);
    double up = (Math.exp(rate * dt) - Math.exp(-move)) / (2 * Math.sinh(move));
    double[] stock =
        IntStream.rangeClosed(-HALF, HALF).mapToDouble(i -> Math.exp(i * move)).toArray();
    double[] value = Arrays.stream(stock).map(price -> Math.max(0, strike - price)).toArray();
    double[] boundary = new double[steps];
    for (int step = steps - 1; step >= 0; step--) {
      double[] later =
          step + 1 == Math.round(chance / dt) ? beforeDrop(value, stock, cash, move) : value;
      value = later.clone();
      for (int i = 1; i < 2 * HALF; i++) {
        double held = Math.exp(-rate * dt) * (up * later[i + 1] + (1 - up) * later[i - 1]);
        value[i] = Math.max(held, strike - stock[i]);
        boundary[step] = value[i] > held && stock[i] > 0.2 ? stock[i] : boundary[step];
      }
    }
    return boundary;
  }

  private static int steps(double volatility, double expiry) {
    return (int) (expiry * volatility * volatility / (STEP * STEP));
  }

  private static double[] beforeDrop(double[] value, double[] stock, double cash, double move) {
    return Arrays.stream(stock)
        .map(
            price -> {
              double after = Math.max(stock[0], price - cash);
              int i = Math.min(2 * HALF - 1, Math.max(0, (int) (Math.log(after) / move + HALF)));
              return value[i]
                  + (value[i + 1] - value[i]) * (after - stock[i]) / (stock[i + 1] - stock[i]);
            })
        .toArray();
  }
}
