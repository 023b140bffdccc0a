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

/** Samples a function of X, halving panels until they are accurate. */
public final class Tabulator {
  /** The function. */
  public interface Sampler {
    /** Sets the value of the first {@code count} points, whose X is set and may be overwritten. */
    void sample(Points points, int count);
  }

  /** So many panels are sampled at once, which leaves room for the probes. */
  private static final int BATCH = Points.CAPACITY / NODES - 1;

  /**
   * A panel to be, with the function less the far asymptote at its edges, as well as that is known.
   */
  private record Span(
      double from, double to, double atFrom, double atTo, PanelFit fit, int depth) {}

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
  private static final double UNAVERAGED = 0.07;

  private final Period period;
  private final Sampler sampler;

  private final Points points;
  private final Kernels kernels;

  private Line farAsymptote = Line.ZERO;
  private Line deepAsymptote = Line.ZERO;
  // The table's ends, at which the lines stand for the function.
  private double lowest;
  private double highest;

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
    double[] edges = layout.edges();
    int last = edges.length - 1;
    lowest = edges[0];
    highest = edges[last];
    PanelFit[] fits = fitAll(layout);
    PiecewisePolynomial rest = new PiecewisePolynomial(edges[0], last);
    for (int i = 0; i < last; i++) {
      // A kink next to an inner edge shows as a gap between the two panels.
      double atFrom = i == 0 ? atEnd(edges[0], period.sign < 0) : fits[i - 1].atRight();
      double atTo = i + 1 == last ? atEnd(edges[last], period.sign > 0) : fits[i + 1].atLeft();
      refine(
          rest,
          new Span(edges[i], edges[i + 1], atFrom, atTo, fits[i], 0),
          reach,
          variance,
          allowed);
    }
    return new ValueTable(period.sign, rest, farAsymptote, deepAsymptote);
  }

  /** Fits the two lines, and then each panel to the function less the far one. */
  private PanelFit[] fitAll(TableLayout layout) {
    double[] edges = layout.edges();
    PanelFit[] fits = new PanelFit[edges.length - 1];
    int first = 0;
    do {
      int panels = Math.min(BATCH, fits.length - first);
      for (int i = 0; i < panels; i++) {
        PiecewisePolynomial.placeNodes(edges[first + i], edges[first + i + 1], points, i * NODES);
      }
      double[] stock = placeStock(panels * NODES);
      int probes =
          first == 0 && (layout.far().isEmpty() || layout.deep().isEmpty())
              ? layout.probes().length
              : 0;
      System.arraycopy(layout.probes(), 0, points.stock, stock.length, probes);
      sampler.sample(points, stock.length + probes);
      if (first == 0) {
        farAsymptote = layout.far().orElseGet(() -> probed(layout, -period.sign, stock.length));
        deepAsymptote = layout.deep().orElseGet(() -> probed(layout, period.sign, stock.length));
      }
      double[] values = lessFarAsymptote(stock);
      for (int i = 0; i < panels; i++) {
        fits[first + i] = new PanelFit(values, i * NODES, kernels);
      }
      first += panels;
    } while (first < fits.length);
    return fits;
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
      PiecewisePolynomial.placeNodes(from, middle, points, 0);
      PiecewisePolynomial.placeNodes(middle, to, points, NODES);
      points.logStock[2 * NODES] = middle;
      points.logStock[2 * NODES + 1] = from;
      points.logStock[2 * NODES + 2] = to;
      double[] stock = placeStock(2 * NODES + 3);
      sampler.sample(points, stock.length);
      double[] values = lessFarAsymptote(stock);
      double atMiddle = values[2 * NODES];
      double atFrom = from == lowest ? span.atFrom : values[2 * NODES + 1];
      double atTo = to == highest ? span.atTo : values[2 * NODES + 2];
      refine(
          rest,
          new Span(
              from, middle, atFrom, atMiddle, new PanelFit(values, 0, kernels), span.depth + 1),
          reach,
          variance,
          allowed);
      refine(
          rest,
          new Span(
              middle, to, atMiddle, atTo, new PanelFit(values, NODES, kernels), span.depth + 1),
          reach,
          variance,
          allowed);
    } else {
      rest.append(to, span.fit);
      error += truncation * weight;
    }
  }

  /**
   * Returns the line through the two probes on one side, whose values stand in the points from an
   * index on.
   */
  private Line probed(TableLayout layout, double side, int first) {
    int pair = side > 0 ? 2 : 0;
    return Line.through(
        layout.probes()[pair],
        points.value[first + pair],
        layout.probes()[pair + 1],
        points.value[first + pair + 1]);
  }

  private double atEnd(double level, boolean deep) {
    return deep ? deepAsymptote.minus(farAsymptote).at(Math.exp(level)) : 0;
  }

  /** Derives X for the first points, and returns a copy, since the sampler may overwrite it. */
  private double[] placeStock(int count) {
    kernels.exp(points.logStock, points.stock, count);
    return Arrays.copyOf(points.stock, count);
  }

  /** Replaces each X by the value that was sampled there, less the far asymptote. */
  private double[] lessFarAsymptote(double[] stock) {
    for (int i = 0; i < stock.length; i++) {
      stock[i] = points.value[i] - farAsymptote.at(stock[i]);
    }
    return stock;
  }
}
