package exdiv.american.internal.sensitivity;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;
import static exdiv.american.internal.kernel.PiecewisePolynomial.RULE;

import exdiv.american.internal.kernel.Gaussians;
import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.american.internal.kernel.PanelFit;
import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.QuickNormal;

/** The law of the survivors at one time: a sum of Gaussians, from the widest to the narrowest. */
final class SurvivorLaw {
  /**
   * A panel's own nodes integrate a Gaussian of this deviation, in widths of the panel, times a
   * smooth value to about 1e-7.
   */
  private static final double RESOLVED = 0.12;

  /**
   * Down to this one a Gaussian shows at the nodes, so a fit tells whether a sum of them is smooth.
   */
  private static final double SEEN = 0.04;

  /** It is, if the fit's last coefficients stand for less weight than this. */
  private static final double ROUGHNESS = 1e-6;

  /** A Gaussian has no mass that a Greek would show (2e-9) beyond this many deviations. */
  private static final double REACH = 6;

  private final Gaussians terms;
  private final LognormalKernels kernels;

  SurvivorLaw(Gaussians terms, LognormalKernels kernels) {
    this.terms = terms;
    this.kernels = kernels;
  }

  /** Returns the weight below a level. */
  double below(double level) {
    double weight = 0;
    for (int i = 0; i < terms.count; i++) {
      double deviations = (level - terms.mean[i]) * terms.inverse[i];
      weight += deviations > -REACH ? terms.weight(i) * QuickNormal.cdf(deviations) : 0;
    }
    return weight;
  }

  /**
   * Returns weights at a panel's nodes that give the expectation, over the panel, of a smooth
   * value; or none, if no path gets there. Narrow terms go by their moments.
   */
  double[] onPanel(double from, double to) {
    double width = to - from;
    int reaching = terms.count;
    while (reaching > 0 && !reaches(reaching - 1, from, to)) {
      reaching--;
    }
    if (reaching == 0 && to < 1) {
      return new double[0];
    }
    // Above that level a call's value makes up for a far tail.
    int counted = to < 1 ? reaching : terms.count;
    int wide = counted;
    while (wide > 0 && terms.deviation[wide - 1] < RESOLVED * width) {
      wide--;
    }
    double[] weights = new double[NODES];
    kernels.addOnPanel(terms, 0, wide, from, to, weights);
    if (wide >= reaching) {
      return timesRule(weights, width);
    }
    if (terms.deviation[reaching - 1] >= SEEN * width) {
      double[] density = weights.clone();
      kernels.addOnPanel(terms, wide, counted, from, to, density);
      if (new PanelFit(density, 0, kernels).truncation() * width * (to < 1 ? 1 : Math.exp(to - 1))
          < ROUGHNESS) {
        return timesRule(density, width);
      }
    }
    double[] moments = new double[NODES];
    for (int i = wide; i < reaching; i++) {
      if (reaches(i, from, to)) {
        addMoments(
            moments,
            terms.weight(i),
            2 * (terms.mean[i] - from) / width - 1,
            2 * terms.deviation[i] / width);
      }
    }
    PanelFit.addWeightsOfMoments(moments, timesRule(weights, width), kernels);
    return weights;
  }

  private boolean reaches(int term, double from, double to) {
    return Math.abs(terms.mean[term] - 0.5 * (from + to))
        < 0.5 * (to - from) + REACH * terms.deviation[term];
  }

  private static double[] timesRule(double[] density, double width) {
    for (int k = 0; k < NODES; k++) {
      density[k] *= RULE.weight(k) * width;
    }
    return density;
  }

  /**
   * Over [−1, 1], M(k+1) = m M(k) + t² (k M(k−1) − p(1) + (−1)^k p(−1)) for a Gaussian density p.
   */
  private static void addMoments(double[] moments, double weight, double m, double t) {
    double side = m > 0 ? 1 : -1;
    // Most narrow sources lie next to one edge, and the other is out of their sight.
    double left = Math.abs(1 + m) < QuickNormal.LIMIT * t ? Normal.density((1 + m) / t) : 0;
    double right = Math.abs(1 - m) < QuickNormal.LIMIT * t ? Normal.density((1 - m) / t) : 0;
    double moment =
        weight
            * side
            * (Normal.cdf(side * (1 - m) / t, right) - Normal.cdf(side * (-1 - m) / t, left));
    double atLeft = weight * left / t;
    double atRight = weight * right / t;
    double previous = 0;
    for (int k = 0; k < NODES; k++) {
      moments[k] += moment;
      double next = m * moment + t * t * (k * previous + atLeft - atRight);
      previous = moment;
      moment = next;
      atLeft = -atLeft;
    }
  }
}
