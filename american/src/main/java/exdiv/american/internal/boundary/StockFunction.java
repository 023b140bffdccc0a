package exdiv.american.internal.boundary;

import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.core.internal.kernel.Points;

/** A value within one period, as a function of X and of the variance that remains. */
public interface StockFunction {
  /** Sets each point's value and its two derivatives in ln X. */
  void evaluate(Points points, LognormalKernels kernels);
}
