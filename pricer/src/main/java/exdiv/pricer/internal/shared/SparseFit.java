package exdiv.pricer.internal.shared;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * A polynomial in two variables that is wanted at some points of [−1, 1]², with several values at
 * each. It grows one term at a time, where it is needed (Chkifa, Cohen and Schwab, High-dimensional
 * adaptive sparse polynomial interpolation, 2014).
 *
 * <p>Each term takes one more sample, near the wanted point at which the term is least settled by
 * the samples before. Those are discrete Leja points (Bos, De Marchi, Sommariva and Vianello,
 * 2010). A sample's <em>surprise</em> is how far it lies from the polynomial without it, and so is
 * the most that its term changes at any wanted point. The surprises of the outermost terms estimate
 * the error.
 */
final class SparseFit {
  /** A term, by the degrees of its two Chebyshev polynomials. */
  record Degrees(int x, int y) {}

  private static final int HIGHEST = 24;

  /** Every term up to this total degree is taken. */
  private static final int LEAST = 3;

  /** The error is no less than so many of the latest surprises suggest. */
  private static final int LATEST = 3;

  /** One surprise can be small by chance, so the one before it counts by this much. */
  private static final double BEFORE = 0.25;

  /** The next terms are taken to be this share of those before. */
  private static final double DECAY = 0.5;

  /**
   * A term that is this small at every wanted point, once the others are taken out, is rounding.
   */
  private static final double REDUNDANT = 1e-9;

  /** The Chebyshev polynomials of each variable at a point. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Place(double[] ofX, double[] ofY) {
    static Place of(double x, double y) {
      return new Place(chebyshev(x), chebyshev(y));
    }

    double term(Degrees degrees) {
      return ofX[degrees.x] * ofY[degrees.y];
    }
  }

  /**
   * A sample's own polynomial, which is 1 at its place and 0 at the earlier ones: a term less a sum
   * of the earlier such polynomials, over a pivot.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Sample(
      Degrees term,
      Place place,
      double[] earlierHere,
      double[] taken,
      double pivot,
      double[] atWanted,
      double[] surprise) {}

  private final List<Place> wanted = new ArrayList<>();
  private final List<Sample> samples = new ArrayList<>();
  private final double[][] values;

  /** Each wanted point's distance from the nearest that was visited. */
  private final double[] gaps;

  /** For each degree in x, the surprises by the degree in y. */
  private final List<List<double[]>> surprises = new ArrayList<>();

  /** Starts as 0, with so many values at each point. */
  SparseFit(double[] x, double[] y, int count) {
    for (int i = 0; i < x.length; i++) {
      wanted.add(Place.of(x[i], y[i]));
    }
    values = new double[count][x.length];
    gaps = new double[x.length];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
  }

  int size() {
    return samples.size();
  }

  /** Returns a value at a wanted point. */
  double value(int which, int point) {
    return values[which][point];
  }

  /** A term that is about to be added. */
  final class Step {
    /** The wanted point to sample. */
    final int point;

    private final Degrees term;
    private final double[] taken = new double[samples.size()];
    private final double[] left = new double[wanted.size()];

    private Step(Degrees term) {
      this.term = term;
      Arrays.setAll(left, i -> wanted.get(i).term(term));
      for (int k = 0; k < taken.length; k++) {
        Sample sample = samples.get(k);
        taken[k] = sample.place.term(term) - dot(taken, sample.earlierHere, k);
        addTo(left, -taken[k], sample.atWanted);
      }
      point = largest(left);
    }

    /**
     * Adds the term with a sample, unless its place is too far from the point to stand for it. The
     * values are asked for only then.
     */
    boolean complete(double x, double y, Supplier<double[]> sampled) {
      Place place = Place.of(x, y);
      double[] here = polynomialsAt(place);
      double pivot = place.term(term) - dot(taken, here, here.length);
      if (!(Math.abs(pivot / left[point] - 1) < 0.3)) {
        return false;
      }
      Arrays.setAll(left, i -> left[i] / pivot);
      double[] surprise = surprise(here, sampled.get());
      for (int which = 0; which < surprise.length; which++) {
        addTo(values[which], surprise[which], left);
      }
      visit(point);
      samples.add(new Sample(term, place, here, taken, pivot, left, surprise));
      record(term, surprise);
      return true;
    }
  }

  /**
   * Returns the step to the term that is expected to surprise most by some measure, unless the
   * error by that measure is below 1 or no degree is left.
   */
  Optional<Step> next(ToDoubleFunction<double[]> measure) {
    while (error(measure) > 1) {
      Degrees term =
          Collections.max(
              candidates(),
              Comparator.<Degrees>comparingDouble(one -> expected(one, measure))
                  .thenComparing(one -> -one.x - one.y));
      if (Math.max(term.x, term.y) > HIGHEST) {
        break;
      }
      Step step = new Step(term);
      if (Math.abs(step.left[step.point]) > REDUNDANT) {
        return Optional.of(step);
      }
      record(term, new double[values.length]);
    }
    return Optional.empty();
  }

  /**
   * Returns the error by some measure: what the terms that could come next are expected to add,
   * which err independently.
   */
  double error(ToDoubleFunction<double[]> measure) {
    double squares = 0;
    for (Degrees candidate : candidates()) {
      double expected = expected(candidate, measure);
      squares += expected * expected;
    }
    double error = DECAY * Math.sqrt(squares);
    for (int k = Math.max(0, samples.size() - LATEST); k < samples.size(); k++) {
      error = Math.max(error, DECAY * measure.applyAsDouble(samples.get(k).surprise));
    }
    return error;
  }

  /**
   * Returns the wanted point that is furthest from all that were visited, and counts it among
   * those.
   */
  int loneliest() {
    int loneliest = largest(gaps);
    visit(loneliest);
    return loneliest;
  }

  /** Returns how far some values at a place lie from the polynomial. */
  double[] surprise(double x, double y, double[] sampled) {
    return surprise(polynomialsAt(Place.of(x, y)), sampled);
  }

  private double[] surprise(double[] polynomials, double[] sampled) {
    double[] surprise = sampled.clone();
    for (int k = 0; k < polynomials.length; k++) {
      addTo(surprise, -polynomials[k], samples.get(k).surprise);
    }
    return surprise;
  }

  private double[] polynomialsAt(Place place) {
    double[] here = new double[samples.size()];
    for (int k = 0; k < here.length; k++) {
      Sample sample = samples.get(k);
      here[k] = (place.term(sample.term) - dot(sample.taken, here, k)) / sample.pivot;
    }
    return here;
  }

  private void visit(int point) {
    Place visited = wanted.get(point);
    for (int i = 0; i < gaps.length; i++) {
      gaps[i] =
          Math.min(
              gaps[i],
              Math.abs(wanted.get(i).ofX[1] - visited.ofX[1])
                  + Math.abs(wanted.get(i).ofY[1] - visited.ofY[1]));
    }
  }

  private static int largest(double[] values) {
    int largest = 0;
    for (int i = 1; i < values.length; i++) {
      largest = Math.abs(values[i]) > Math.abs(values[largest]) ? i : largest;
    }
    return largest;
  }

  private void record(Degrees term, double[] surprise) {
    if (term.x == surprises.size()) {
      surprises.add(new ArrayList<>());
    }
    surprises.get(term.x).add(surprise);
  }

  /** Returns the terms that are missing, and whose lower neighbours are both there. */
  private List<Degrees> candidates() {
    List<Degrees> open = new ArrayList<>();
    for (int x = 0; x <= surprises.size(); x++) {
      int height = x < surprises.size() ? surprises.get(x).size() : 0;
      if (x == 0 || height < surprises.get(x - 1).size()) {
        open.add(new Degrees(x, height));
      }
    }
    return open;
  }

  /** A term is taken to be as large as the smaller of its two lower neighbours. */
  private double expected(Degrees term, ToDoubleFunction<double[]> measure) {
    if (term.x + term.y <= LEAST) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.min(
        term.x == 0
            ? Double.POSITIVE_INFINITY
            : Math.max(
                size(term.x - 1, term.y, measure), BEFORE * size(term.x - 2, term.y, measure)),
        term.y == 0
            ? Double.POSITIVE_INFINITY
            : Math.max(
                size(term.x, term.y - 1, measure), BEFORE * size(term.x, term.y - 2, measure)));
  }

  private double size(int x, int y, ToDoubleFunction<double[]> measure) {
    return x < 0 || y < 0 ? 0 : measure.applyAsDouble(surprises.get(x).get(y));
  }

  private static double[] chebyshev(double at) {
    double[] values = new double[HIGHEST + 1];
    values[0] = 1;
    values[1] = at;
    for (int i = 2; i < values.length; i++) {
      values[i] = 2 * at * values[i - 1] - values[i - 2];
    }
    return values;
  }

  private static void addTo(double[] sums, double factor, double[] parts) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * parts[i];
    }
  }

  private static double dot(double[] one, double[] other, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
