package exdiv.american.internal.continuation;

import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.american.internal.plan.Line;
import exdiv.american.internal.plan.Payoff;
import exdiv.american.internal.plan.Period;
import exdiv.american.internal.plan.Plan;
import exdiv.american.internal.segment.Workspace;
import exdiv.american.internal.table.ValueTable;
import exdiv.american.internal.value.ContinuationValue;
import exdiv.core.ConvergenceException;
import exdiv.core.internal.kernel.Claims;
import exdiv.core.internal.kernel.Points;
import exdiv.european.internal.expansion.Expansion;
import exdiv.european.internal.expansion.StockLaw;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The Vellekoop–Nieuwenhuis representation: the European value plus every later period's premium,
 * each an expectation under an expansion's distribution function.
 *
 * <p>That costs the square of the number of live periods times the cube of the number of dividends,
 * so a long schedule is cut into blocks. Each block's "payoff" is the tabulated value at its end.
 */
public final class ExpandedValue implements LaterValue {
  /** Why an expansion fails on a stock that is nearly paid out. */
  public static final String TOO_MUCH_PAID =
      "the dividends take too much of the stock for an expansion; vn-exact has no such limit";

  /**
   * The expansions' shifted forward must stay positive: the stock must be this multiple of what is
   * still to be paid.
   */
  private static final double MARGIN = 1.5;

  private final Plan plan;
  private final Passages passages;
  private final StockLaw law;

  /** Each period's claims, as earlier dates value them. */
  private final @Nullable Claims[] distant;

  /** The claims of the last period solved, as its own start values them. */
  private Claims own;

  private @Nullable SolvedPeriod latest;
  private int blockEnd;
  private Line line = Line.ZERO;
  private double unpaid;
  private double error;

  /** Starts with no period. */
  public ExpandedValue(Plan plan, Passages passages, Expansion expansion, Workspace workspace) {
    this.plan = plan;
    this.passages = passages;
    law = expansion.law(plan.timeline(), workspace.expansionKernels);
    own = new Claims(plan.terms().sign());
    distant = new Claims[plan.periods().length];
  }

  @Override
  public void add(SolvedPeriod solved) {
    Period period = solved.period();
    int p = period.index;
    if (!(solved.exercise().value() instanceof ContinuationValue continuation
        && continuation == solved.end().continuation())) {
      throw new ConvergenceException(
          "an expansion cannot take two exercise boundaries; vn-exact can");
    }
    latest = solved;
    if (p == plan.last() || passages.after(p) == Passage.RESTART) {
      blockEnd = p;
      unpaid = 0;
      line = solved.end().table().map(ValueTable::farAsymptote).orElse(Line.ZERO);
    } else {
      unpaid += plan.timeline().drop(p + 1);
      line = line.before(plan.timeline().drop(p + 1));
    }
    if (passages.holdsAll(p) && !passages.isExpanded(p)) {
      return;
    }
    DistantClaims claims = new DistantClaims(plan, period);
    addEnd(solved, claims);
    if (!passages.holdsAll(p) && (p == 0 || passages.isTabulated(p - 1))) {
      // From the period's own start its boundary is close, and keeps the solver's lognormal form.
      own = claims.claims().before(0);
      continuation.addPremium(own);
    }
    if (passages.isExpanded(p)) {
      claims.addPremium(solved.exercise().windows(), continuation.claims(), lastValuedFrom(p - 1));
    }
    error += claims.error();
    distant[p] = claims.claims().count > 0 ? claims.claims() : null;
  }

  @Override
  public void evaluate(Points points, LognormalKernels kernels) {
    SolvedPeriod solved = Objects.requireNonNull(latest);
    int from = solved.period().index;
    if (passages.holdsAll(from)) {
      solved.exercise().value().evaluate(points, kernels);
      return;
    }
    points.start(line.constant(), line.slope());
    for (int p = from + 1; p <= blockEnd; p++) {
      Claims later = distant[p];
      if (later != null) {
        law.addValue(from, p, later, points);
      }
    }
    solved.end().continuation().addGains(points, kernels);
    kernels.addClaims(own, points);
  }

  @Override
  public double lowestValid() {
    return MARGIN * unpaid;
  }

  @Override
  public double error() {
    return error;
  }

  /**
   * Adds what is paid at a period's end: the payoff, a block's table, or a call's gain before the
   * dividend.
   */
  private void addEnd(SolvedPeriod solved, DistantClaims claims) {
    int p = solved.period().index;
    if (p == plan.last()) {
      Claims payoff = Payoff.of(plan.timeline(), plan.terms()).claims();
      claims.claims().addAll(payoff, 0, payoff.count);
    } else if (passages.after(p) == Passage.RESTART) {
      claims.add(solved.end().table().orElseThrow(), 0, lastValuedFrom(p - 1));
    } else {
      solved
          .end()
          .chance()
          .filter(choice -> !choice.isEmpty())
          .ifPresent(choice -> claims.add(choice.premium(), 0, lastValuedFrom(p)));
    }
  }

  /** Returns the variance to the last date, up to {@code last}, at which the value is sampled. */
  private double lastValuedFrom(int last) {
    int date = last;
    while (date > 0 && !passages.isTabulated(date - 1)) {
      date--;
    }
    return plan.timeline().variance(date);
  }
}
