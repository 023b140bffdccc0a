package exdiv.american.internal.sensitivity;

import static exdiv.american.internal.kernel.FlowGrid.ORDER;
import static exdiv.american.internal.kernel.PiecewisePolynomial.NODES;
import static exdiv.american.internal.kernel.PiecewisePolynomial.RULE;

import exdiv.american.internal.boundary.Opening;
import exdiv.american.internal.boundary.Premium;
import exdiv.american.internal.boundary.Segment;
import exdiv.american.internal.boundary.SegmentRules;
import exdiv.american.internal.boundary.SmallSystem;
import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.boundary.Window;
import exdiv.american.internal.boundary.Workspace;
import exdiv.american.internal.continuation.Jump;
import exdiv.american.internal.kernel.PiecewisePolynomial;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Payoff;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.table.TableLayout;
import exdiv.american.internal.table.ValueTable;
import exdiv.core.internal.ExerciseRegion;
import exdiv.core.internal.Interrupts;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import java.util.List;
import java.util.Optional;

/**
 * All first-order Greeks from one pass from today to expiry.
 *
 * <p>The boundary is optimal, so to first order it may stay where it is. With E the expectation
 * over the paths that are not yet exercised, rho is ∫ E[X V' − V] dt, the yield's rho is −∫ E[X V']
 * dt, the derivative in the variance is ∫ E[X² V'' / 2] dt, and that in a drop is −E[V'] just after
 * it. The three integrands are martingales between ex-dates, so each changes only by what exercise
 * takes out, and on the boundary the first two are known from the payoff. V'' jumps there, so it is
 * followed claim by claim.
 */
public final class ForwardPass {
  /** What one panel may add to the error of E[X² V''], in units of spot. */
  private static final double CONVEXITY_ERROR = 5e-5;

  /**
   * What the pass has found.
   *
   * @param sensitivities the Greeks
   * @param doubt about how far rho may be off, in units of spot
   * @param doubtedPeriods how many periods, from today on, cause nearly all of that
   */
  public record Result(Sensitivities sensitivities, double doubt, int doubtedPeriods) {}

  /**
   * Where a segment's nodes do not resolve when the paths meet it, some of their chances are
   * negative. The survivors are then wrong by about this share of those.
   */
  private static final double PER_NEGATIVE_CHANCE = 0.1;

  /** The time of exercise within the segment is then wrong too, as if by this share of its span. */
  private static final double OWN_LIFE = 0.2;

  /** The dividend delta is held to a bound that is so many times tighter than rho's. */
  private static final double CASH_WEIGHT = 25;

  /** More undetermined chance than this shows in rho. */
  private static final double UNDETERMINED = 2e-3;

  /**
   * A band is newly born while its gain falls towards the deep side at this share of its slope at
   * the opening.
   */
  private static final double NEWLY_BORN = 0.3;

  private final Plan plan;
  private final List<SolvedPeriod> solved;
  private final Workspace workspace;
  private final Points points;
  private final Survivors survivors;
  private final double[] toCash;

  // E[V], E[X V'] and E[X² V'' / 2] over the survivors.
  private double value;
  private double exposure;
  private double convexity;

  private double rho;
  private double yieldRho;
  private double vega;

  // The first node of the last segment: its chance of exercise, level, and deviation from the
  // start.
  private double firstChance;
  private double firstLevel;
  private double firstDeviation;

  /** The sum of those chances that the equations hardly determine. */
  private double undetermined;

  private double doubt;
  private int doubtedPeriods;

  private ForwardPass(Plan plan, List<SolvedPeriod> solved, Workspace workspace) {
    this.plan = plan;
    this.solved = solved;
    this.workspace = workspace;
    points = workspace.points;
    survivors = new Survivors(workspace);
    toCash = new double[solved.size() + 1];
  }

  /**
   * Returns whether every period is one that the pass can follow: no band, and no exercise without
   * variance.
   */
  private static boolean applies(Plan plan, List<SolvedPeriod> solved) {
    for (SolvedPeriod one : solved) {
      if ((one.period().still && plan.screening().live[one.period().index])
          || one.exercise().value() != one.end().continuation()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the Greeks of an option that is not exercised today, from a restarted sweep that kept
   * its Jacobians, unless the pass cannot follow it.
   */
  public static Optional<Result> of(Plan plan, List<SolvedPeriod> solved, Workspace workspace) {
    if (!applies(plan, solved)) {
      return Optional.empty();
    }
    ForwardPass pass = new ForwardPass(plan, solved, workspace);
    Sensitivities found = pass.run();
    return pass.undetermined > UNDETERMINED
        ? Optional.empty()
        : Optional.of(new Result(found, pass.doubt, pass.doubtedPeriods));
  }

  private Sensitivities run() {
    Timeline timeline = plan.timeline();
    points.placeOne(0, solved.get(0).period().variance());
    solved.get(0).exercise().value().evaluate(points, workspace.kernels);
    survivors.add(0, 0, 1);
    count(0, 1);
    double delta = exposure;
    double gamma = 2 * convexity;
    double theta = timeline.theta(value, delta, gamma);
    for (SolvedPeriod one : solved) {
      Interrupts.check();
      Period period = one.period();
      accrue(period, period.length, value, exposure, convexity);
      List<Window> windows = one.exercise().windows();
      for (int w = windows.size() - 1; w >= 0; w--) {
        List<Premium> premiums = windows.get(w).premiums();
        for (int s = premiums.size() - 1; s >= 0; s--) {
          exercise(period, premiums.get(s), one.end().continuation().claims());
        }
        windows.get(w).opening().ifPresent(opening -> exercise(period, opening));
      }
      if (period.index < plan.last()) {
        SolvedPeriod next = solved.get(period.index + 1);
        if (one.end().table().isPresent()) {
          cross(one, next, one.end().table().get().rest().edges());
        } else if (entersExercise(one, next)) {
          cross(one, next, unexercisedSide(next));
        }
      }
    }
    addDividendAtExpiry();
    double allCash = 0;
    for (int date = 1; date < toCash.length; date++) {
      allCash += toCash[date] * timeline.drop(date) * timeline.growth(date);
    }
    double cash = allCash;
    return new Sensitivities(
        delta,
        gamma,
        theta,
        shift ->
            switch (shift) {
              case VOLATILITY -> vega;
              case RATE -> rho;
              case YIELD -> yieldRho;
              case CASH -> cash;
            },
        date -> toCash[date]);
  }

  /** Adds the three integrands over so much of a period. */
  private void accrue(
      Period period, double years, double meanValue, double meanExposure, double meanConvexity) {
    double interestYears = years * plan.timeline().interestPace(period.index);
    rho += interestYears * (meanExposure - meanValue);
    yieldRho -= interestYears * meanExposure;
    vega += years * plan.timeline().varianceRatePerVolatility(period.index) * meanConvexity;
  }

  /** Takes paths out at τ, with what they contribute to the three expectations. */
  private void remove(
      Period period, double tau, double ofValue, double ofExposure, double ofConvexity) {
    accrue(period, -tau, ofValue, ofExposure, ofConvexity);
    value -= ofValue;
    exposure -= ofExposure;
    convexity -= ofConvexity;
  }

  /**
   * Finds the chance λ of exercise at each node of a segment. The price does not change with the
   * nodes' levels, which makes Jᵀ λ the derivative of the premium's expectation in those levels.
   */
  private void exercise(Period period, Premium premium, Claims claims) {
    double[] chances = new double[ORDER];
    double[] basis = premium.basis();
    double bent = 0;
    double bentForLife = 0;
    for (int first = 0; first < premium.claims(); first += Points.CAPACITY) {
      int count = Math.min(Points.CAPACITY, premium.claims() - first);
      int offset = premium.firstClaim() + first;
      for (int k = 0; k < count; k++) {
        points.logStock[k] = claims.level[offset + k];
        points.remaining[k] = period.endVariance - claims.remaining[offset + k];
      }
      points.placeByLog(count, workspace.kernels);
      survivors.density(points);
      for (int k = 0; k < count; k++) {
        double share = claims.stock[offset + k] * points.stock[k];
        double paid = claims.cash[offset + k] + share;
        double density = points.value[k];
        // The claim's X² V'' / 2, by the forward equation of the density and two integrations by
        // parts.
        double bend = 0.5 * period.sign * (share * density - paid * (points.slope[k] + density));
        bent += bend;
        bentForLife += bend * claims.remaining[offset + k];
        double perLevel = -period.sign * density * paid;
        for (int j = 0; j < ORDER; j++) {
          chances[j] += perLevel * basis[(first + k) * ORDER + j];
        }
      }
    }
    convexity -= bent;
    accrue(period, -1 / period.varianceRate, 0, 0, bentForLife);

    double[] jacobian = premium.derivatives().jacobian();
    double[] transposed = new double[ORDER * ORDER];
    for (int i = 0; i < ORDER; i++) {
      for (int j = 0; j < ORDER; j++) {
        transposed[i * ORDER + j] = jacobian[j * ORDER + i];
      }
    }
    SmallSystem.solve(transposed, chances);
    Segment segment = premium.segment();
    firstChance = chances[0];
    doubt(period, segment, chances);
    firstLevel = segment.nodes()[0];
    firstDeviation = Math.sqrt(period.varianceRate * segment.clock().elapsed(SegmentRules.node(0)));
    for (int i = 0; i < ORDER; i++) {
      double tau = segment.clock().start() + segment.clock().elapsed(SegmentRules.node(i));
      double stock = Math.exp(segment.nodes()[i]);
      Line payoff = period.payoff(tau);
      remove(
          period,
          tau,
          chances[i] * payoff.at(stock),
          chances[i] * payoff.slope() * stock,
          chances[i] * premium.derivatives().convexity()[i]);
      accrue(
          period,
          -1 / period.varianceRate,
          0,
          0,
          chances[i] * premium.derivatives().ownPerLogVariance()[i]);
      survivors.add(
          segment.nodes()[i], period.endVariance - period.varianceRate * tau, -chances[i]);
    }
  }

  private void doubt(Period period, Segment segment, double[] chances) {
    // The first node's chance, whatever it is, goes back out at the segment's start.
    double negative = 0;
    for (int i = 1; i < ORDER; i++) {
      negative -= Math.min(0, chances[i]);
    }
    Timeline timeline = plan.timeline();
    double life =
        timeline.expiry()
            - timeline.time(period.index + 1)
            + segment.clock().start()
            + OWN_LIFE * segment.clock().span();
    double unpaid = 0;
    for (int date = period.index + 1; date <= timeline.periods(); date++) {
      unpaid += timeline.drop(date);
    }
    double more =
        PER_NEGATIVE_CHANCE
            * negative
            * (life * Math.abs(period.strikeValue) + CASH_WEIGHT * unpaid);
    doubt += more;
    doubtedPeriods = more > 0.1 * doubt ? period.index + 1 : doubtedPeriods;
  }

  /**
   * Takes out the paths on the deep side of an opening, and the convexity of the kink that it
   * makes.
   */
  private void exercise(Period period, Opening opening) {
    double variance = period.endVariance - period.varianceRate * opening.tau();
    Line payoff = period.payoff(opening.tau());
    PiecewisePolynomial gain = opening.gain().rest();
    double kink = period.sign * gain.slope(gain.panelAt(opening.level()), opening.level());
    // Next to the birth of a band the boundary starts like a root, and its Jacobian is all but
    // singular.
    // A boundary that still races at its first node sweeps over paths that no node stands for.
    if (-period.sign * opening.gain().deepAsymptote().slope() * Math.exp(opening.level())
            > NEWLY_BORN * kink
        || period.deeper(opening.level(), firstLevel + period.sign * firstDeviation)) {
      undetermined += Math.abs(firstChance);
    }
    points.placeOne(opening.level(), variance);
    survivors.density(points);
    remove(period, opening.tau(), 0, 0, 0.5 * kink * points.value[0]);
    double[][] weights = new double[gain.panels()][];
    for (int panel = 0; panel < weights.length; panel++) {
      weights[panel] =
          survivors.onPanel(gain.edge(panel), gain.edge(panel + 1), variance).weights();
    }
    double chance = 0;
    double stock = 0;
    for (int panel = 0; panel < weights.length; panel++) {
      placeNodes(gain.edge(panel), gain.edge(panel + 1));
      for (int k = 0; k < NODES; k++) {
        chance += weights[panel][k];
        stock += weights[panel][k] * points.stock[k];
        survivors.add(points.logStock[k], variance, -weights[panel][k]);
      }
    }
    remove(
        period,
        opening.tau(),
        payoff.constant() * chance + payoff.slope() * stock,
        payoff.slope() * stock,
        0);
  }

  /**
   * Returns whether survivors may find themselves in the exercise region at a date without a drop.
   */
  private boolean entersExercise(SolvedPeriod before, SolvedPeriod after) {
    ExerciseRegion region = after.exercise().atStart();
    Period period = before.period();
    double edge = region.edge(period.sign);
    List<Window> windows = before.exercise().windows();
    return !region.isEmpty()
        && (windows.isEmpty()
            || windows.get(0).opening().isPresent()
            || Math.abs(windows.get(0).startLevel() - Math.log(edge)) > 1e-12)
        && plan.reach().chanceBeyond(period.sign, period.index, period.endVariance, edge)
                * Math.max(1, edge)
            > 1e-6;
  }

  /** Returns panels from a period's first boundary to the far end of the reach. */
  private double[] unexercisedSide(SolvedPeriod period) {
    double edge = period.bend().stock();
    int before = period.period().index - 1;
    double low =
        plan.terms().call()
            ? Math.min(edge, Math.max(1e-4 * edge, plan.reach().low(before)))
            : edge;
    TableLayout layout =
        TableLayout.around(
            low,
            Math.max(edge, plan.terms().call() ? edge : plan.reach().high(before)),
            period.bend(),
            0);
    // Nothing refines these panels, so they must also resolve what the next table's bends have
    // become.
    int end = period.period().index;
    while (end < plan.last() && solved.get(end).end().table().isEmpty()) {
      end++;
    }
    return layout
        .noWiderThan(
            Math.sqrt(solved.get(end).period().endVariance - plan.timeline().variance(before + 1)))
        .edges();
  }

  /**
   * Takes the survivors through the date between two periods, as weights on the nodes of some
   * panels.
   */
  private void cross(SolvedPeriod before, SolvedPeriod after, double[] edges) {
    double variance = before.period().endVariance;
    ExerciseRegion exDate =
        before.end().exDate().isPresent() ? before.end().exercised() : ExerciseRegion.NONE;
    Survivors.OnPanel[] laws = new Survivors.OnPanel[edges.length - 1];
    for (int panel = 0; panel < laws.length; panel++) {
      boolean exercised =
          !exDate.isEmpty() && exDate.contains(Math.exp(0.5 * (edges[panel] + edges[panel + 1])));
      laws[panel] =
          exercised
              ? new Survivors.OnPanel(new double[0], false)
              : survivors.onPanel(edges[panel], edges[panel + 1], variance);
    }
    // Below a put's table the value is linear. Beyond a call's the holder has exercised.
    double below = plan.terms().call() ? 0 : survivors.below(edges[0], variance);
    survivors.clear();
    value = 0;
    exposure = 0;
    convexity = 0;
    Optional<ValueTable> table = before.end().table();
    // At the boundary the value meets the payoff less smoothly than a panel shows.
    int atBoundary =
        after.exercise().atStart().isEmpty() ? -1 : plan.terms().call() ? laws.length - 1 : 0;
    for (int panel = 0; panel < laws.length; panel++) {
      if (!laws[panel].matters(edges[panel + 1])) {
        continue;
      }
      placeNodes(edges[panel], edges[panel + 1]);
      if (table.isPresent()
          && panel != atBoundary
          && givesDerivatives(table.get().rest(), panel, laws[panel])) {
        drop(after, laws[panel].weights(), table.get(), panel);
      } else {
        drop(after, laws[panel].weights());
      }
    }
    if (Survivors.matters(below, edges[0])) {
      points.logStock[0] = edges[0];
      points.stock[0] = Math.exp(edges[0]) * (1 - 1e-9);
      drop(after, new double[] {below});
    }
  }

  /**
   * Returns whether a table's own derivatives will do on a panel; they cost far less than the
   * value's. A smooth law averages out their wiggles, but for the error of the slope at each edge.
   */
  private static boolean givesDerivatives(
      PiecewisePolynomial table, int panel, Survivors.OnPanel law) {
    if (!law.smooth()) {
      return false;
    }
    double width = table.edge(panel + 1) - table.edge(panel);
    double densityAtEdges =
        (Math.abs(law.weights()[0]) + Math.abs(law.weights()[NODES - 1]))
            / (RULE.weight(0) * width);
    return densityAtEdges * table.slopeErrorAtEdges(panel) < CONVEXITY_ERROR;
  }

  private void placeNodes(double from, double to) {
    for (int k = 0; k < NODES; k++) {
      points.logStock[k] = from + (to - from) * RULE.node(k);
    }
    points.placeByLog(NODES, workspace.kernels);
  }

  /** Lowers the points by a period's first dividend, and adds those that are not exercised then. */
  private void drop(SolvedPeriod after, double[] weights) {
    Period period = after.period();
    int date = period.index;
    double perDrop = -1 / plan.timeline().growth(date);
    int held = 0;
    for (int k = 0; k < weights.length; k++) {
      double stock = Math.max(Jump.RUINED, points.stock[k] - plan.timeline().drop(date));
      if (!Survivors.matters(weights[k], points.logStock[k])) {
        continue;
      }
      if (!after.exercise().atStart().contains(stock)) {
        weights[held] = weights[k];
        points.remaining[held] = period.variance();
        points.stock[held++] = stock;
      } else if (stock > Jump.RUINED) {
        toCash[date] += perDrop * weights[k] * period.payoffAtStart.slope();
      }
    }
    if (held > 0) {
      points.placeByStock(held, workspace.kernels);
      after.exercise().value().evaluate(points, workspace.kernels);
    }
    for (int k = 0; k < held; k++) {
      boolean ruined = points.stock[k] == Jump.RUINED;
      if (!ruined) {
        toCash[date] += perDrop * weights[k] * points.slope[k] / points.stock[k];
      }
      if (!(ruined && plan.terms().american() && period.payoffAtStart.at(0) >= points.value[k])) {
        survivors.add(points.logStock[k], plan.timeline().variance(date), weights[k]);
        count(k, weights[k]);
      }
    }
  }

  /** Does the same for the nodes of a table's panel, which gives the value before the drop. */
  private void drop(SolvedPeriod after, double[] weights, ValueTable table, int panel) {
    int date = after.period().index;
    double drop = plan.timeline().drop(date);
    double perDrop = -1 / plan.timeline().growth(date);
    points.start(table.farAsymptote().constant(), table.farAsymptote().slope());
    table.rest().addAtNodes(panel, points);
    int held = 0;
    for (int k = 0; k < NODES; k++) {
      if (Survivors.matters(weights[k], points.logStock[k])) {
        double perStock = 1 / points.stock[k];
        double stock = Math.max(Jump.RUINED, points.stock[k] - drop);
        toCash[date] += perDrop * weights[k] * points.slope[k] * perStock;
        if (!after.exercise().atStart().contains(stock)) {
          double kept = stock * perStock;
          value += weights[k] * points.value[k];
          exposure += weights[k] * kept * points.slope[k];
          convexity += weights[k] * 0.5 * kept * kept * (points.curvature[k] - points.slope[k]);
          weights[held] = weights[k];
          points.stock[held++] = stock;
        }
      }
    }
    points.placeByStock(held, workspace.kernels);
    for (int k = 0; k < held; k++) {
      survivors.add(points.logStock[k], plan.timeline().variance(date), weights[k]);
    }
  }

  private void count(int point, double weight) {
    value += weight * points.value[point];
    exposure += weight * points.slope[point];
    convexity += weight * 0.5 * (points.curvature[point] - points.slope[point]);
  }

  /**
   * A dividend at expiry acts as a higher strike, so its derivative is the chance of ending in the
   * money.
   */
  private void addDividendAtExpiry() {
    Timeline timeline = plan.timeline();
    Payoff payoff = Payoff.of(timeline, plan.terms());
    int expiry = timeline.periods();
    if (timeline.drop(expiry) > 0 && !payoff.exercised()) {
      double floor = plan.terms().call() ? -Math.log(Jump.RUINED) : Math.log(payoff.floor());
      toCash[expiry] =
          timeline.discount(expiry)
              * (survivors.below(Math.log(payoff.strike()), timeline.totalVariance())
                  - survivors.below(floor, timeline.totalVariance()));
    }
  }
}
