package exdiv.pricer.internal.shared;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How alike the process of a {@link Kriging} is at two sites. It is the sum of two processes, each
 * with a covariance of the form (1 + r² / 2)⁻² at a distance r. The second is faint and of short
 * range. Without it the process would count as known between close samples, where the model still
 * has some detail.
 */
final class Covariance {
  /** The variance of the second process, beside 1 for the first. */
  private static final double FAINT = 5e-5 * 5e-5;

  /** The square of how many times shorter its range is. */
  private static final double SHORT = 64;

  /** The variance at any site. */
  static final double VARIANCE = 1 + FAINT;

  /**
   * What is observed at a site: the value, if {@code ofValue} is 1; or the slope along a direction,
   * if it is 0.
   */
  record Probe(Site site, double ofValue, Site along) {
    static Probe value(Site site) {
      return new Probe(site, 1, new Site(0, 0, 0));
    }

    static Probe slope(Site site, Site along) {
      return new Probe(site, 0, along);
    }
  }

  private final double[] x;
  private final double[] y;
  private final double[] z;

  // From the site that was last observed to each point: the covariance, and its derivative in half
  // the squared distance.
  private @Nullable Site placed;
  private final double[] level;
  private final double[] fall;

  /** Takes the points at which the process is wanted. */
  Covariance(List<Site> points) {
    x = new double[points.size()];
    y = new double[x.length];
    z = new double[x.length];
    level = new double[x.length];
    fall = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = points.get(i).x();
      y[i] = points.get(i).y();
      z[i] = points.get(i).z();
    }
  }

  static double between(Probe one, Probe other) {
    double dx = one.site.x() - other.site.x();
    double dy = one.site.y() - other.site.y();
    double dz = one.site.z() - other.site.z();
    double squared = dx * dx + dy * dy + dz * dz;
    double wide = 2 / (2 + squared);
    double narrow = 2 / (2 + SHORT * squared);
    double ofWide = wide * wide;
    double ofNarrow = FAINT * narrow * narrow;
    double ofOne = one.along.dot(dx, dy, dz);
    double ofOther = other.along.dot(dx, dy, dz);
    double first =
        one.ofValue * ofOther
            - other.ofValue * ofOne
            + one.along.dot(other.along.x(), other.along.y(), other.along.z());
    return one.ofValue * other.ofValue * (ofWide + ofNarrow)
        + 2 * first * (ofWide * wide + SHORT * ofNarrow * narrow)
        - 6 * ofOne * ofOther * (ofWide * ofWide + SHORT * SHORT * ofNarrow * narrow * narrow);
  }

  /** Does what {@link #between} does for the value at each point. */
  double[] withPoints(Probe probe) {
    Site site = probe.site;
    if (!site.equals(placed)) {
      place(site);
    }
    if (probe.ofValue != 0) {
      return level.clone();
    }
    double[] found = new double[x.length];
    double atSite = probe.along.dot(site.x(), site.y(), site.z());
    double alongX = probe.along.x();
    double alongY = probe.along.y();
    double alongZ = probe.along.z();
    for (int i = 0; i < found.length; i++) {
      found[i] = fall[i] * (atSite - alongX * x[i] - alongY * y[i] - alongZ * z[i]);
    }
    return found;
  }

  private void place(Site site) {
    placed = site;
    for (int i = 0; i < x.length; i++) {
      double dx = site.x() - x[i];
      double dy = site.y() - y[i];
      double dz = site.z() - z[i];
      double squared = dx * dx + dy * dy + dz * dz;
      // One division serves both processes.
      double both = 2 / ((2 + squared) * (2 + SHORT * squared));
      double wide = both * (2 + SHORT * squared);
      double narrow = both * (2 + squared);
      level[i] = wide * wide + FAINT * narrow * narrow;
      fall[i] = -2 * (wide * wide * wide + FAINT * SHORT * narrow * narrow * narrow);
    }
  }
}
