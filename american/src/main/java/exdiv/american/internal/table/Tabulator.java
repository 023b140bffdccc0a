package exdiv.american.internal.table;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;
import static exdiv.american.internal.kernel.PiecewisePolynomial.RULE;

import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.plan.Reach;
import exdiv.core.internal.Normal;
import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Samples a function of X, halving panels until they are accurate. */
public final class Tabulator {
  /** The function. */
  public interface Sampler {
    /** Sets the value of the first {@code count} points, whose X is set and may be overwritten. */
    void sample(Points points, int count);
  }

  /** A panel to be, with the function less the far asymptote at its edges. */
  private record Span(double from, double to, double atFrom, double atTo, int depth) {}

  /**
   * A call's value grows like X, and over a wider panel the rounding of its far tail would show.
   */
  private static final double MAX_GROWING_WIDTH = 3;

  private static final int MAX_PANELS = 100;
  private static final int MAX_HALVINGS = 16;

  /** However unlikely a price, the boundary solver needs a sane value there. */
  public static final double MIN_WEIGHT = 1e-3;

  /** A panel's error oscillates; this share of it is taken to survive the averaging over paths. */
  private static final double UNAVERAGED = 0.2;

  private final Period period;
  private final Sampler sampler;

  private final Points points;
  private final Kernels kernels;
  private final double[] samples = new double[NODES];
  private Line farAsymptote = Line.ZERO;
  private Line deepAsymptote = Line.ZERO;
  private double error;

  public Tabulator(Period period, Points points, Kernels kernels, Sampler sampler) {
    this.period = period;

    this.sampler = sampler;
    this.points = points;
    this.kernels = kernels;
  }

  /**
   * Returns the table on panels split until each adds at most {@code allowed} to the price's error.
   */
  public ValueTable refine(TableLayout layout, Reach reach, double variance, double allowed) {
    return refine(layout, UnaryOperator.identity(), reach, variance, allowed);
  }

  /** Does the same for a value that is a given payoff beyond the deep end. */
  public ValueTable refineUpTo(
      Line payoff, TableLayout layout, Reach reach, double variance, double allowed) {
    return refine(layout, fitted -> payoff, reach, variance, allowed);
  }

  private ValueTable refine(
      TableLayout layout, UnaryOperator<Line> deep, Reach reach, double variance, double allowed) {
    double[] edges = layout.edges();
    int last = edges.length - 1;
    // The inner edges ride along with the probes, as far as there is room.
    int first = layout.probes().length;
    int batched = Math.max(0, Math.min(last - 1, Points.CAPACITY - first));
    for (int i = 0; i < batched; i++) {
      points.stock[first + i] = Math.exp(edges[i + 1]);
    }
    PiecewisePolynomial rest = start(layout, batched);
    deepAsymptote = deep.apply(deepAsymptote);
    double[] known = Arrays.copyOfRange(points.value, first, first + batched);
    double atFrom = atEnd(edges[0], period.sign < 0);
    for (int i = 1; i <= last; i++) {
      double atTo =
          i == last
              ? atEnd(edges[i], period.sign > 0)
              : i <= batched ? known[i - 1] - farAsymptote.at(Math.exp(edges[i])) : at(edges[i]);
      refine(rest, new Span(edges[i - 1], edges[i], atFrom, atTo, 0), reach, variance, allowed);
      atFrom = atTo;
    }
    return new ValueTable(period.sign, rest, farAsymptote, deepAsymptote);
  }

  /** Returns the error that the refined table adds to the price. */
  public double error() {
    return error;
  }

  private void refine(
      PiecewisePolynomial rest, Span span, Reach reach, double variance, double allowed) {
    double from = span.from;
    double to = span.to;
    sample(from, to);
    // A law narrower than the nodes' spacing averages nothing, and may lie wholly between an edge
    // and the nearest node, where a kink shows only at that edge.
    double edgeShare =
        Math.min(1, RULE.node(0) * Math.max(1, (to - from) / reach.deviation(variance)));
    double truncation =
        Math.max(UNAVERAGED, Math.min(1, 4 * edgeShare)) * PiecewisePolynomial.truncation(samples)
            + edgeShare * PiecewisePolynomial.missAtEdges(samples, span.atFrom, span.atTo);
    double low = Math.exp(from);
    double high = Math.exp(to);
    double z =
        Math.max(
            0,
            Math.max(
                reach.distance(period.index, variance, low),
                -reach.distance(period.index, variance, high)));
    double weight =
        Math.min(
            z > 0 ? Normal.cdf(-z) : 1,
            Normal.density(z) * (to - from) / reach.deviation(variance));
    double size = period.sign > 0 ? Math.max(1, high) : 1;
    boolean tooWide = period.sign > 0 && to > 1 && to - from > MAX_GROWING_WIDTH;
    if ((tooWide || truncation * Math.max(weight, MIN_WEIGHT / size) > allowed)
        && span.depth < MAX_HALVINGS
        && rest.panels() < MAX_PANELS) {
      double middle = 0.5 * (from + to);
      double atMiddle = at(middle);
      refine(
          rest,
          new Span(from, middle, span.atFrom, atMiddle, span.depth + 1),
          reach,
          variance,
          allowed);
      refine(
          rest,
          new Span(middle, to, atMiddle, span.atTo, span.depth + 1),
          reach,
          variance,
          allowed);
    } else {
      rest.append(to, samples);
      error += truncation * weight;
    }
  }

  /** Fits the two lines, and samples so many more points that have been set after the probes. */
  private PiecewisePolynomial start(TableLayout layout, int more) {
    double[] probes = layout.probes();
    System.arraycopy(probes, 0, points.stock, 0, probes.length);
    sampler.sample(points, probes.length + more);
    Line below = Line.through(probes[0], points.value[0], probes[1], points.value[1]);
    Line above = Line.through(probes[2], points.value[2], probes[3], points.value[3]);
    if (!layout.farIsZero()) {
      farAsymptote = period.sign > 0 ? below : above;
    }
    deepAsymptote = period.sign > 0 ? above : below;
    return new PiecewisePolynomial(layout.edges()[0]);
  }

  /** Returns the function less the far asymptote at one level. */
  private double at(double level) {
    double stock = Math.exp(level);
    points.stock[0] = stock;
    sampler.sample(points, 1);
    return points.value[0] - farAsymptote.at(stock);
  }

  private double atEnd(double level, boolean deep) {
    return deep ? deepAsymptote.minus(farAsymptote).at(Math.exp(level)) : 0;
  }

  private void sample(double from, double to) {
    for (int k = 0; k < NODES; k++) {
      points.logStock[k] = from + (to - from) * RULE.node(k);
    }
    points.placeByLog(NODES, kernels);
    for (int k = 0; k < NODES; k++) {
      samples[k] = -farAsymptote.at(points.stock[k]);
    }
    sampler.sample(points, NODES);
    for (int k = 0; k < NODES; k++) {
      samples[k] += points.value[k];
    }
  }
}
