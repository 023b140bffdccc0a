package exdiv.american.internal.boundary;

import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.core.KernelPath;
import exdiv.core.internal.kernel.Points;
import exdiv.european.internal.expansion.ExpansionKernels;
import org.jspecify.annotations.Nullable;

/** One thread's scratch memory. */
public final class Workspace {
  /** Below this tolerance the time integrals take twice the points. */
  private static final double FINE_BELOW = 2e-7;

  public final LognormalKernels kernels;
  public final Points points = new Points();
  private final SegmentSolver standard;
  private @Nullable SegmentSolver fine;

  public final ExpansionKernels expansionKernels;

  public Workspace(KernelPath path) {
    kernels = LognormalKernels.on(path);
    expansionKernels = ExpansionKernels.on(path);
    standard = new SegmentSolver(kernels, SegmentRules.SOLVE, SegmentRules.CHECK);
  }

  public SegmentSolver segmentSolver(double tolerance) {
    if (tolerance >= FINE_BELOW) {
      return standard;
    }
    if (fine == null) {
      fine = new SegmentSolver(kernels, SegmentRules.FINE_SOLVE, SegmentRules.FINE_CHECK);
    }
    return fine;
  }
}
