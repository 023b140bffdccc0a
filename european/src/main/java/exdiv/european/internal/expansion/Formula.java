package exdiv.european.internal.expansion;

import exdiv.core.ConvergenceException;

/** A European formula on one market and expiry, holding the work that all strikes share. */
public interface Formula {
  /**
   * Returns E[max(sign · (X − strike), 0)] for the deflated stock X at expiry, without its floor.
   *
   * @throws ConvergenceException if the formula breaks down
   */
  double expectation(double sign, double strike, ExpansionKernels kernels);
}
