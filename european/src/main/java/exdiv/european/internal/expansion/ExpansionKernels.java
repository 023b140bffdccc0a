package exdiv.european.internal.expansion;

import exdiv.core.KernelPath;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;
import exdiv.core.internal.kernel.ScalarKernels;
import exdiv.core.internal.kernel.VectorKernels;

/** The sums of the expansions. An instance owns scratch memory and belongs to one thread. */
public interface ExpansionKernels extends Kernels {
  /** Returns the calling thread's kernels on a path. */
  static ExpansionKernels on(KernelPath path) {
    return path == KernelPath.VECTOR ? Vectorised.PER_THREAD.get() : Scalar.PER_THREAD.get();
  }

  /** Adds the claims' expectation under an expansion to the value, alone, at each point. */
  void addExpansion(Horizon horizon, Claims claims, Points points);

  /**
   * Returns points that the thread may use until its next call. New ones would cost as much as a
   * price.
   */
  Points scratch();

  /** Runs the linear-time recurrence of an expansion's second or third order. */
  void sum(HermiteSums sums, double[] amplitudes, int order);

  /** The plain loops. */
  final class Scalar extends ScalarKernels implements ExpansionKernels {
    private static final ThreadLocal<ExpansionKernels> PER_THREAD =
        ThreadLocal.withInitial(Scalar::new);
    private final ScalarExpansion expansion = new ScalarExpansion();

    private final Points points = new Points();

    private Scalar() {}

    @Override
    public Points scratch() {
      return points;
    }

    @Override
    public void addExpansion(Horizon horizon, Claims claims, Points points) {
      expansion.add(horizon, claims, points);
    }

    @Override
    public void sum(HermiteSums sums, double[] amplitudes, int order) {
      ScalarExpansion.sum(sums, amplitudes, order);
    }
  }

  /** Their twins on vector lanes. */
  final class Vectorised extends VectorKernels implements ExpansionKernels {
    private static final ThreadLocal<ExpansionKernels> PER_THREAD =
        ThreadLocal.withInitial(Vectorised::new);
    private final VectorExpansion expansion = new VectorExpansion();

    private final Points points = new Points();

    private Vectorised() {}

    @Override
    public Points scratch() {
      return points;
    }

    @Override
    public void addExpansion(Horizon horizon, Claims claims, Points points) {
      expansion.add(horizon, claims, points);
    }

    @Override
    public void sum(HermiteSums sums, double[] amplitudes, int order) {
      VectorHermite.sum(sums, amplitudes, order);
    }
  }
}
