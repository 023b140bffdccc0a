package exdiv.american.internal.table;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;
import static exdiv.american.internal.kernel.PiecewisePolynomial.RULE;

import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Period;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * One chance to exercise, such as a call's just before an ex-date. The holder takes it where the
 * gain g, the payoff less the unexercised value, is positive.
 */
public final class DiscreteExercise {
  /**
   * Part of a panel on which the choice is the same.
   *
   * @param panel of the unexercised value
   * @param from its lower level
   * @param to its upper level
   * @param exercised the choice
   */
  public record Piece(int panel, double from, double to, boolean exercised) {}

  /** The gain is concave, so its sign and its slope at a few levels find its one or two roots. */
  private static final int SCANS = 2;

  private static final int PRESAMPLES = 4;
  private static final int PEAK_STEPS = 12;
  private static final int ROOT_STEPS = 40;

  private final ValueTable unexercised;
  private final Line payoff;
  private final Line payoffRest;
  private final Kernels kernels;

  /** From the far side to the deep one. */
  private final List<Piece> pieces = new ArrayList<>();

  private boolean exercisedSomewhere;

  /** Finds where a payoff beats a value. */
  public DiscreteExercise(ValueTable unexercised, Line payoff, Kernels kernels) {
    this.kernels = kernels;
    this.unexercised = unexercised;
    this.payoff = payoff;
    payoffRest = payoff.minus(unexercised.farAsymptote());
    for (int panel = 0; panel < unexercised.rest().panels(); panel++) {
      scan(panel);
    }
    if (unexercised.sign() < 0) {
      Collections.reverse(pieces);
    }
  }

  /**
   * Returns the highest of a few values of X, from {@code low} to {@code high}, at which a call is
   * not exercised at the end of a period. The gain must not fall with X.
   */
  public static double highestHeld(
      Tabulator.Sampler unexercised, Period period, double low, double high, Points points) {
    double ratio = Math.sqrt(Math.sqrt(high / low));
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

  /** Returns the parts of the panels, from the far side to the deep one. */
  public List<Piece> pieces() {
    return pieces;
  }

  /** Returns the prices at which the holder exercises, in units of X. */
  public ExerciseRegion region() {
    double lower = Double.POSITIVE_INFINITY;
    double upper = Double.NEGATIVE_INFINITY;
    for (Piece piece : pieces) {
      if (piece.exercised) {
        lower = Math.min(lower, piece.from);
        upper = Math.max(upper, piece.to);
      }
    }
    double sign = unexercised.sign();
    return reachesDeepEnd()
        ? ExerciseRegion.beyond(sign, Math.exp(sign > 0 ? lower : upper))
        : new ExerciseRegion(Math.exp(lower), Math.exp(upper));
  }

  /** Returns the larger of the payoff and the unexercised value. */
  public ValueTable value() {
    int end = firstOfDeepRun();
    return isEmpty()
        ? unexercised
        : new ValueTable(
            unexercised.sign(),
            tabulate(0, end, 1),
            unexercised.farAsymptote(),
            reachesDeepEnd() ? payoff : unexercised.deepAsymptote());
  }

  /** Returns max(g, 0); the holder must exercise somewhere. */
  public ValueTable premium() {
    int first = 0;
    while (!pieces.get(first).exercised) {
      first++;
    }
    return new ValueTable(
        unexercised.sign(),
        tabulate(first, pieces.size(), 0),
        Line.ZERO,
        reachesDeepEnd() ? payoff.minus(unexercised.deepAsymptote()) : Line.ZERO);
  }

  /** Returns whether the holder exercises nowhere. */
  public boolean isEmpty() {
    return !exercisedSomewhere;
  }

  private void scan(int panel) {
    double left = unexercised.rest().edge(panel);
    double right = unexercised.rest().edge(panel + 1);
    double from = left;
    double previous = left;
    boolean exercised = gain(panel, left) > 0;
    for (int scan = 1; scan <= SCANS; scan++) {
      double level = scan == SCANS ? right : left + (right - left) * scan / SCANS;
      double stock = Math.exp(level);
      if (!exercised
          && gainSlope(panel, level, stock) < 0
          && gainSlope(panel, previous, Math.exp(previous)) > 0) {
        double peak = peak(panel, previous, level);
        if (gain(panel, peak) > 0) {
          double root = root(panel, previous, peak);
          add(panel, from, root, false);
          from = root;
          exercised = true;
          previous = peak;
        }
      }
      if (gain(panel, level, stock) > 0 != exercised) {
        double root = root(panel, previous, level);
        add(panel, from, root, exercised);
        from = root;
        exercised = !exercised;
      }
      previous = level;
    }
    add(panel, from, right, exercised);
  }

  /** Tabulates max(g, 0) + weight · (unexercised − far asymptote) on some of the pieces. */
  private PiecewisePolynomial tabulate(int first, int end, double weight) {
    boolean rising = unexercised.sign() > 0;
    PiecewisePolynomial table =
        new PiecewisePolynomial(
            rising
                ? pieces.get(first).from
                : end > first ? pieces.get(end - 1).from : pieces.get(first).to,
            end - first);
    double[] samples = new double[NODES];
    for (int i = first; i < end; i++) {
      Piece piece = pieces.get(rising ? i : first + end - 1 - i);
      PiecewisePolynomial rest = unexercised.rest();
      if (weight == 1
          && !piece.exercised
          && piece.from == rest.edge(piece.panel)
          && piece.to == rest.edge(piece.panel + 1)) {
        table.append(rest, piece.panel);
        continue;
      }
      for (int k = 0; k < NODES; k++) {
        double level = piece.from + (piece.to - piece.from) * RULE.node(k);
        double held = rest.value(piece.panel, level);
        samples[k] = weight * held + (piece.exercised ? payoffRest.at(Math.exp(level)) - held : 0);
      }
      table.append(piece.to, samples, kernels);
    }
    return table;
  }

  private void add(int panel, double from, double to, boolean exercised) {
    if (to > from) {
      pieces.add(new Piece(panel, from, to, exercised));
      exercisedSomewhere |= exercised;
    }
  }

  private boolean reachesDeepEnd() {
    return firstOfDeepRun() < pieces.size();
  }

  private int firstOfDeepRun() {
    int first = pieces.size();
    while (first > 0 && pieces.get(first - 1).exercised) {
      first--;
    }
    return first;
  }

  private double gain(int panel, double level) {
    return gain(panel, level, Math.exp(level));
  }

  private double gain(int panel, double level, double stock) {
    return payoffRest.at(stock) - unexercised.rest().value(panel, level);
  }

  private double gainSlope(int panel, double level, double stock) {
    return payoffRest.slope() * stock - unexercised.rest().slope(panel, level);
  }

  /**
   * Returns where the gain is largest between a level at which it rises and one at which it falls.
   */
  private double peak(int panel, double from, double to) {
    double low = from;
    double high = to;
    for (int step = 0; step < PEAK_STEPS; step++) {
      double middle = 0.5 * (low + high);
      if (gainSlope(panel, middle, Math.exp(middle)) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Newton's method, kept inside the bracket. */
  private double root(int panel, double from, double to) {
    boolean positiveAtFrom = gain(panel, from) > 0;
    double low = from;
    double high = to;
    double level = 0.5 * (low + high);
    for (int step = 0; step < ROOT_STEPS; step++) {
      double stock = Math.exp(level);
      double gain = gain(panel, level, stock);
      double next = level - gain / gainSlope(panel, level, stock);
      // The step that is taken leaves about its own square.
      if (Math.abs(next - level) < 1e-5 * (to - from)) {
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
