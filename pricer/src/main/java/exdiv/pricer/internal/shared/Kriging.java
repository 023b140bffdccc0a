package exdiv.pricer.internal.shared;

import exdiv.pricer.internal.shared.Covariance.Probe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Estimates some smooth fields at given points, from values and slopes that are observed anywhere,
 * and says how far off each estimate may be. This is regression on a Gaussian process.
 *
 * <p>Each observation adds a row to a Cholesky factor. Its <em>surprise</em> is how far it lies
 * from the estimate before it, in standard deviations of the process. The process says how an error
 * falls as observations come closer, but not how large it is. So each point's error is scaled by
 * its <em>roughness</em>: a running mean of the squared surprises, each weighted by the share of
 * the point's variance that it removed.
 */
final class Kriging {
  /**
   * Less noise than this, beside a process of deviation 1, would be lost in the factor's rounding.
   */
  private static final double LEAST_NOISE = 2e-7;

  // These were set on five real chains and eight drawn ones, for the fewest samples at which the
  // errors stay within their bounds.
  /** An error is taken to be at most so many of its scaled deviations. */
  private static final double DEVIATIONS = 4;

  /** An observation that settles a point replaces this share of its roughness. */
  private static final double RENEWED = 0.7;

  /**
   * The roughness of the latest observations, wherever they are, counts by this much at every
   * point.
   */
  private static final double ELSEWHERE = 0.06;

  /** Each observation replaces this share of that. */
  private static final double LATEST = 0.25;

  /**
   * An observation's row of the factor, its covariance with the points given those before it, and
   * its surprise in each field.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Observation(
      Probe probe, double[] earlier, double pivot, double[] atPoints, double[] surprise) {}

  private final Covariance covariance;
  private final double[][] values;
  private final double[] variance;
  private final double[] roughness;
  private double latestRoughness;
  private final List<Observation> observations = new ArrayList<>();

  /**
   * Starts with fields of 0.
   *
   * @param size about how large the fields may be; their errors are judged together, so they need
   *     like units
   */
  Kriging(List<Site> points, int fields, double size) {
    covariance = new Covariance(points);
    values = new double[fields][points.size()];
    variance = new double[points.size()];
    roughness = new double[points.size()];
    latestRoughness = size * size;
    Arrays.fill(variance, Covariance.VARIANCE);
    Arrays.fill(roughness, latestRoughness);
  }

  double value(int field, int point) {
    return values[field][point];
  }

  /** Returns how far off any field may be at a point. */
  double error(int point) {
    double left = variance[point] > 0 ? variance[point] : 0;
    return DEVIATIONS
        * Math.sqrt(
            (left + 0.25 * LEAST_NOISE * LEAST_NOISE)
                * (roughness[point] + ELSEWHERE * latestRoughness));
  }

  /** Takes in the fields at a site. The noise is a deviation, beside a process of deviation 1. */
  void observe(Site site, double noise, double... seen) {
    observe(Probe.value(site), noise + LEAST_NOISE, seen);
  }

  /** Takes in their slopes in a direction. */
  void observeSlope(Site site, Site along, double noise, double... seen) {
    observe(Probe.slope(site, along), noise + 3 * LEAST_NOISE, seen);
  }

  private void observe(Probe probe, double noise, double[] seen) {
    double[] earlier = new double[observations.size()];
    double[] surprise = seen.clone();
    for (int k = 0; k < earlier.length; k++) {
      Observation other = observations.get(k);
      earlier[k] =
          (Covariance.between(probe, other.probe) - dot(earlier, other.earlier, k)) / other.pivot;
      addTo(surprise, -earlier[k], other.surprise);
    }
    double pivot =
        Math.sqrt(
            Math.max(0, Covariance.between(probe, probe) - dot(earlier, earlier, earlier.length))
                + noise * noise);
    double[] atPoints = covariance.withPoints(probe);
    takeOut(earlier, atPoints);
    double largest = 0;
    for (int field = 0; field < surprise.length; field++) {
      surprise[field] /= pivot;
      largest = Math.max(largest, surprise[field] * surprise[field]);
    }
    settle(atPoints, 1 / pivot, largest);
    latestRoughness += LATEST * (largest - latestRoughness);
    for (int field = 0; field < surprise.length; field++) {
      addTo(values[field], surprise[field], atPoints);
    }
    observations.add(new Observation(probe, earlier, pivot, atPoints, surprise));
  }

  /**
   * Takes out what the earlier observations explain. This is most of the work, so it takes four in
   * each pass.
   */
  private void takeOut(double[] earlier, double[] atPoints) {
    int k = 0;
    for (; k + 4 <= earlier.length; k += 4) {
      takeOutFour(earlier, k, atPoints);
    }
    for (; k < earlier.length; k++) {
      addTo(atPoints, -earlier[k], observations.get(k).atPoints);
    }
  }

  private void takeOutFour(double[] earlier, int first, double[] atPoints) {
    double a = earlier[first];
    double b = earlier[first + 1];
    double c = earlier[first + 2];
    double d = earlier[first + 3];
    double[] ofA = observations.get(first).atPoints;
    double[] ofB = observations.get(first + 1).atPoints;
    double[] ofC = observations.get(first + 2).atPoints;
    double[] ofD = observations.get(first + 3).atPoints;
    for (int i = 0; i < atPoints.length; i++) {
      atPoints[i] -= a * ofA[i] + b * ofB[i] + (c * ofC[i] + d * ofD[i]);
    }
  }

  private void settle(double[] atPoints, double perPivot, double squaredSurprise) {
    for (int i = 0; i < atPoints.length; i++) {
      atPoints[i] *= perPivot;
      double removed = atPoints[i] * atPoints[i];
      double share = removed < variance[i] ? removed / variance[i] : 1;
      roughness[i] += RENEWED * share * (squaredSurprise - roughness[i]);
      variance[i] -= removed;
    }
  }

  private static void addTo(double[] sums, double factor, double[] parts) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * parts[i];
    }
  }

  /** Four sums wait less for each other than one does. */
  private static double dot(double[] one, double[] other, int count) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 4 <= count; i += 4) {
      a += one[i] * other[i];
      b += one[i + 1] * other[i + 1];
      c += one[i + 2] * other[i + 2];
      d += one[i + 3] * other[i + 3];
    }
    for (; i < count; i++) {
      a += one[i] * other[i];
    }
    return a + b + (c + d);
  }
}
