package exdiv.core;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Zero rates or term volatilities at pillar times.
 *
 * <p>Between pillars the forward rate, or the forward variance, is constant. The curve is flat
 * before its first pillar and keeps its last forward value after the last one.
 */
public final class Curve implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MAX_PILLARS = 1000;

  private final double[] times;
  private final double[] values;

  private Curve(double[] times, double[] values) {
    this.times = times;
    this.values = values;
  }

  /** Returns a curve with one value at all times: one pillar, at one year. */
  public static Curve flat(double value) {
    return new Curve(new double[] {1}, new double[] {value});
  }

  /**
   * Returns the curve through {@code values} at {@code times}, in years.
   *
   * @throws InvalidInputException unless there are 1 to 1,000 pillars at positive, rising times
   */
  public static Curve of(double[] times, double[] values) {
    Curve curve = new Curve(times.clone(), values.clone());
    if (times.length != values.length) {
      throw new InvalidInputException(
          "curve", values.length + " values", "there are " + times.length + " times");
    }
    if (times.length == 0 || times.length > MAX_PILLARS) {
      throw new InvalidInputException(
          "curve", times.length + " pillars", "must have 1 to 1,000 pillars");
    }
    double previous = 0;
    for (double time : curve.times) {
      if (!(time > previous && time < Double.POSITIVE_INFINITY)) {
        throw new InvalidInputException(
            "curve", time, "pillar times must be positive, finite and rising");
      }
      previous = time;
    }
    return curve;
  }

  /** Returns the number of pillars. */
  public int size() {
    return times.length;
  }

  /** Returns the time of a pillar, in years; pillars count from 0. */
  public double time(int pillar) {
    return times[pillar];
  }

  /** Returns the zero rate or term volatility at a pillar (0.05 is 5%). */
  public double value(int pillar) {
    return values[pillar];
  }

  /** Returns the curve with an amount added to the value at every pillar. */
  public Curve plus(double shift) {
    return of(times, Arrays.stream(values).map(value -> value + shift).toArray());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Curve curve
        && Arrays.equals(times, curve.times)
        && Arrays.equals(values, curve.values);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(times) + Arrays.hashCode(values);
  }

  /** Returns the curve as an input file spells it: one number, or {@code time:value} pairs. */
  @Override
  public String toString() {
    return size() == 1
        ? Double.toString(values[0])
        : IntStream.range(0, size())
            .mapToObj(i -> times[i] + ":" + values[i])
            .collect(Collectors.joining(" "));
  }
}
