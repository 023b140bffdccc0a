package exdiv.american.internal.table;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;
import static exdiv.american.internal.kernel.PiecewisePolynomial.RULE;

import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Period;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.kernel.Points;
import java.util.ArrayList;
import java.util.List;

/**
 * A call's choice just before an ex-date: exercise where the gain g = payoff − unexercised is
 * positive.
 */
public final class ExDateExercise {
  /** Part of a panel on which the choice is the same. */
  private record Piece(int panel, double from, double to, boolean exercised) {}

  /** The gain is concave, so its sign and its slope at a few levels find its one or two roots. */
  private static final int SCANS = 2;

  private static final int PRESAMPLES = 4;
  private static final int PEAK_STEPS = 12;

  private static final int ROOT_STEPS = 40;

  private final ValueTable unexercised;
  private final Line payoff;
  private final Line payoffRest;
  private final List<Piece> pieces = new ArrayList<>();
  private boolean exercisedSomewhere;

  public ExDateExercise(ValueTable unexercised, Line payoff) {
    this.unexercised = unexercised;
    this.payoff = payoff;
    payoffRest = payoff.minus(unexercised.farAsymptote());
    PiecewisePolynomial rest = unexercised.rest();
    for (int panel = 0; panel < rest.panels(); panel++) {
      double from = rest.edge(panel);
      double end = rest.edge(panel + 1);
      double previous = from;
      boolean exercised = gain(panel, from) > 0;
      for (int scan = 1; scan <= SCANS; scan++) {
        double level =
            scan == SCANS ? end : rest.edge(panel) + (end - rest.edge(panel)) * scan / SCANS;
        double peak = exercised ? Double.NaN : peak(panel, previous, level);
        if (!Double.isNaN(peak) && gain(panel, peak) > 0) {
          double root = root(panel, previous, peak, false);
          add(panel, from, root, false);
          from = root;
          exercised = true;
          previous = peak;
        }
        if (gain(panel, level) > 0 != exercised) {
          double root = root(panel, previous, level, exercised);
          add(panel, from, root, exercised);
          from = root;
          exercised = !exercised;
        }
        previous = level;
      }
      add(panel, from, end, exercised);
    }
  }

  /**
   * Returns the highest of a few values of X, from {@code low} to {@code high}, at which the holder
   * does not exercise. The gain must not fall with X.
   */
  public static double highestHeld(
      Tabulator.Sampler unexercised, Period period, double low, double high, Points points) {
    double ratio = Math.pow(high / low, 1.0 / PRESAMPLES);
    double[] stock = new double[PRESAMPLES];
    for (int i = 0; i < PRESAMPLES; i++) {
      stock[i] = i == 0 ? high : stock[i - 1] / ratio;
      points.stock[i] = stock[i];
    }
    unexercised.sample(points, PRESAMPLES);
    for (int i = 0; i < PRESAMPLES; i++) {
      // Where the gain is lost in rounding, the table has to decide.
      if (points.value[i] > period.payoffAtEnd().at(stock[i]) * (1 + 1e-12)) {
        return stock[i];
      }
    }
    return low;
  }

  /** Returns the level above which the holder always exercises, or NaN. */
  public double level() {
    int first = firstOfLastRun();
    return first < pieces.size() ? pieces.get(first).from : Double.NaN;
  }

  /** Returns the prices at which the holder exercises, in units of X. */
  public ExerciseRegion region() {
    double lower = Double.POSITIVE_INFINITY;
    double upper = 0;
    for (Piece piece : pieces) {
      if (piece.exercised) {
        lower = Math.min(lower, Math.exp(piece.from));
        upper = Math.exp(piece.to);
      }
    }
    return new ExerciseRegion(lower, Double.isNaN(level()) ? upper : Double.POSITIVE_INFINITY);
  }

  /** Returns the larger of payoff and continuation value. */
  public ValueTable value() {
    int end = firstOfLastRun();
    return isEmpty()
        ? unexercised
        : new ValueTable(
            1,
            tabulate(0, end, 1),
            unexercised.farAsymptote(),
            end < pieces.size() ? payoff : unexercised.deepAsymptote());
  }

  /** Returns max(g, 0); the holder must exercise somewhere. */
  public ValueTable premium() {
    int first = 0;
    while (!pieces.get(first).exercised) {
      first++;
    }
    return new ValueTable(
        1,
        tabulate(first, pieces.size(), 0),
        Line.ZERO,
        Double.isNaN(level()) ? Line.ZERO : payoff.minus(unexercised.deepAsymptote()));
  }

  /** Returns whether the holder exercises nowhere. */
  public boolean isEmpty() {
    return !exercisedSomewhere;
  }

  /** Tabulates max(g, 0) + weight · (unexercised − far asymptote) on some of the pieces. */
  private PiecewisePolynomial tabulate(int first, int end, double weight) {
    PiecewisePolynomial table = new PiecewisePolynomial(pieces.get(first).from);
    double[] samples = new double[NODES];
    for (Piece piece : pieces.subList(first, end)) {
      for (int k = 0; k < NODES; k++) {
        double level = piece.from + (piece.to - piece.from) * RULE.node(k);
        double held = unexercised.rest().value(piece.panel, level);
        samples[k] = weight * held + (piece.exercised ? payoffRest.at(Math.exp(level)) - held : 0);
      }
      table.append(piece.to, samples);
    }
    return table;
  }

  private void add(int panel, double from, double to, boolean exercised) {
    if (to > from) {
      pieces.add(new Piece(panel, from, to, exercised));
      exercisedSomewhere |= exercised;
    }
  }

  private int firstOfLastRun() {
    int first = pieces.size();
    while (first > 0 && pieces.get(first - 1).exercised) {
      first--;
    }
    return first;
  }

  private double gain(int panel, double level) {
    return payoffRest.at(Math.exp(level)) - unexercised.rest().value(panel, level);
  }

  private double gainSlope(int panel, double level) {
    return payoffRest.slope() * Math.exp(level) - unexercised.rest().slope(panel, level);
  }

  /** Returns where the gain is largest, if that is strictly between two levels; else NaN. */
  private double peak(int panel, double from, double to) {
    if (!(gainSlope(panel, to) < 0 && gainSlope(panel, from) > 0)) {
      return Double.NaN;
    }
    double low = from;
    double high = to;
    for (int step = 0; step < PEAK_STEPS; step++) {
      double middle = 0.5 * (low + high);
      if (gainSlope(panel, middle) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Newton's method, kept inside the bracket. */
  private double root(int panel, double from, double to, boolean positiveAtFrom) {
    double low = from;
    double high = to;
    double level = 0.5 * (low + high);
    for (int step = 0; step < ROOT_STEPS; step++) {
      double gain = gain(panel, level);
      double next = level - gain / gainSlope(panel, level);
      if (Math.abs(next - level) < 1e-8 * (to - from)) {
        return Math.max(from, Math.min(to, next));
      }
      if (gain > 0 == positiveAtFrom) {
        low = level;
      } else {
        high = level;
      }
      level = next > low && next < high ? next : 0.5 * (low + high);
    }
    return level;
  }
}
