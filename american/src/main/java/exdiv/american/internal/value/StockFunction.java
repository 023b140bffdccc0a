package exdiv.american.internal.value;

import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.core.internal.kernel.Points;
import java.util.Arrays;

/** A value within one period, as a function of X and of the variance that remains. */
public interface StockFunction {
  /** Sets each point's value and its two derivatives in ln X. */
  void evaluate(Points points, LognormalKernels kernels);

  /** Sets some sums at the first points, whose X is set, when so much variance remains. */
  default void sample(
      Points points, int count, double remaining, Points.Sums wanted, LognormalKernels kernels) {
    Arrays.fill(points.remaining, 0, count, remaining);
    points.placeByStock(count, kernels);
    points.wanted = wanted;
    try {
      evaluate(points, kernels);
    } finally {
      points.wanted = Points.Sums.ALL;
    }
  }
}
