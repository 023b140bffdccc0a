package exdiv.american.internal;

import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;
import org.jspecify.annotations.Nullable;

/** One thread's scratch memory. */
final class Workspace {
  /** Below this tolerance the time integrals take twice the points. */
  private static final double FINE_BELOW = 2e-7;

  final Kernels kernels;
  final Points points = new Points();
  private final PanelSolver standard;
  private @Nullable PanelSolver fine;

  Workspace(Kernels kernels) {
    this.kernels = kernels;
    standard = new PanelSolver(kernels, PanelRules.SOLVE, PanelRules.CHECK);
  }

  PanelSolver panelSolver(double tolerance) {
    if (tolerance >= FINE_BELOW) {
      return standard;
    }
    if (fine == null) {
      fine = new PanelSolver(kernels, PanelRules.FINE_SOLVE, PanelRules.FINE_CHECK);
    }
    return fine;
  }
}
