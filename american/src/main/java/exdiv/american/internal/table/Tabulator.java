package exdiv.american.internal.table;

import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;
import static exdiv.american.internal.kernel.PiecewisePolynomial.RULE;

import exdiv.american.internal.kernel.PanelFit;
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
  private record Span(
      double from, double to, double atFrom, double atTo, PanelFit fit, int depth) {}

  /** So many panels are sampled at once, which leaves room for the probes and some edges. */
  private static final int BATCH = Points.CAPACITY / NODES - 1;

  /**
   * A panel that errs by less than this share of what it may is charged as if every path met it.
   */
  private static final double NEGLIGIBLE = 0.02;

  /**
   * A call's value grows like X, and over a wider panel the rounding of its far tail would show.
   */
  private static final double MAX_GROWING_WIDTH = 3;

  private static final int MAX_PANELS = 100;
  private static final int MAX_HALVINGS = 16;

  /** However unlikely a price, the boundary solver needs a sane value there. */
  public static final double MIN_WEIGHT = 1e-3;

  /** A panel's error oscillates; this share of it is taken to survive the averaging over paths. */
  private static final double UNAVERAGED = 0.1;

  private final Period period;
  private final Sampler sampler;

  private final Points points;
  private final Kernels kernels;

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
    // The first panels and the inner edges ride along with the probes, as far as there is room.
    double[] probes = layout.probes();
    int panels = Math.min(last, BATCH);
    int inner = Math.max(0, Math.min(last - 1, NODES - probes.length));
    for (int i = 0; i < panels; i++) {
      placeNodes(i, edges[i], edges[i + 1]);
    }
    int firstProbe = panels * NODES + inner;
    System.arraycopy(edges, 1, points.logStock, panels * NODES, inner);
    kernels.exp(points.logStock, points.stock, firstProbe);
    System.arraycopy(probes, 0, points.stock, firstProbe, probes.length);
    double[] stock = Arrays.copyOf(points.stock, firstProbe);
    sampler.sample(points, firstProbe + probes.length);
    fitLines(layout, firstProbe);
    deepAsymptote = deep.apply(deepAsymptote);
    double[] known = lessFarAsymptote(stock);

    PiecewisePolynomial rest = new PiecewisePolynomial(edges[0]);
    double atFrom = atEnd(edges[0], period.sign < 0);
    for (int i = 0; i < last; i++) {
      double[] values = i < panels ? known : sample(edges[i], edges[i + 1]);
      double atTo =
          i + 1 == last
              ? atEnd(edges[last], period.sign > 0)
              : i < inner ? known[panels * NODES + i] : values[NODES];
      PanelFit fit = new PanelFit(values, i < panels ? i * NODES : 0);
      refine(
          rest, new Span(edges[i], edges[i + 1], atFrom, atTo, fit, 0), reach, variance, allowed);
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
    // A law narrower than the nodes' spacing averages nothing, and may lie wholly between an edge
    // and the nearest node, where a kink shows only at that edge.
    double edgeShare =
        Math.min(1, RULE.node(0) * Math.max(1, (to - from) / reach.deviation(variance)));
    double truncation =
        Math.max(UNAVERAGED, Math.min(1, 4 * edgeShare)) * span.fit.truncation()
            + edgeShare * span.fit.missAtEdges(span.atFrom, span.atTo);
    boolean tooWide = period.sign > 0 && to > 1 && to - from > MAX_GROWING_WIDTH;
    if (truncation < NEGLIGIBLE * allowed && !tooWide) {
      rest.append(to, span.fit);
      error += truncation;
      return;
    }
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
    if ((tooWide || truncation * Math.max(weight, MIN_WEIGHT / size) > allowed)
        && span.depth < MAX_HALVINGS
        && rest.panels() < MAX_PANELS) {
      double middle = 0.5 * (from + to);
      double[] values = sample(from, middle, to);
      double atMiddle = values[2 * NODES];
      refine(
          rest,
          new Span(from, middle, span.atFrom, atMiddle, new PanelFit(values, 0), span.depth + 1),
          reach,
          variance,
          allowed);
      refine(
          rest,
          new Span(middle, to, atMiddle, span.atTo, new PanelFit(values, NODES), span.depth + 1),
          reach,
          variance,
          allowed);
    } else {
      rest.append(to, span.fit);
      error += truncation * weight;
    }
  }

  /** Fits the two lines to the probes, whose values stand in the points from an index on. */
  private void fitLines(TableLayout layout, int first) {
    double[] probes = layout.probes();
    Line below = Line.through(probes[0], points.value[first], probes[1], points.value[first + 1]);
    Line above =
        Line.through(probes[2], points.value[first + 2], probes[3], points.value[first + 3]);
    if (!layout.farIsZero()) {
      farAsymptote = period.sign > 0 ? below : above;
    }
    deepAsymptote = period.sign > 0 ? above : below;
  }

  private double atEnd(double level, boolean deep) {
    return deep ? deepAsymptote.minus(farAsymptote).at(Math.exp(level)) : 0;
  }

  /**
   * Returns the function less the far asymptote at the nodes between some edges, and then at the
   * second edge.
   */
  private double[] sample(double... edges) {
    int count = (edges.length - 1) * NODES + 1;
    for (int i = 0; i + 1 < edges.length; i++) {
      placeNodes(i, edges[i], edges[i + 1]);
    }
    points.logStock[count - 1] = edges[1];
    kernels.exp(points.logStock, points.stock, count);
    double[] stock = Arrays.copyOf(points.stock, count);
    sampler.sample(points, count);
    return lessFarAsymptote(stock);
  }

  /** Replaces each X by the value that was sampled there, less the far asymptote. */
  private double[] lessFarAsymptote(double[] stock) {
    for (int i = 0; i < stock.length; i++) {
      stock[i] = points.value[i] - farAsymptote.at(stock[i]);
    }
    return stock;
  }

  private void placeNodes(int panel, double from, double to) {
    for (int k = 0; k < NODES; k++) {
      points.logStock[panel * NODES + k] = from + (to - from) * RULE.node(k);
    }
  }
}
