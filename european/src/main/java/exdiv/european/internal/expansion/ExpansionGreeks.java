package exdiv.european.internal.expansion;

import exdiv.core.internal.Bump;
import exdiv.core.internal.Normal;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.core.internal.kernel.Kernels;
import java.util.function.IntToDoubleFunction;

/**
 * The analytic derivatives of an expansion, in time linear in the number of dividends.
 *
 * <p>The price is a function of the proxy's f, k, v and d and of each atom's c and s. Its gradient
 * comes from one backward pass over the linear form's recurrence, and each Greek is the gradient
 * times the rate at which those variables move. In that form a derivative in d is a factor ζ = iz −
 * d_m inside the expectation, which gives gamma.
 */
public final class ExpansionGreeks {
  private record Complex(double re, double im) {
    static final Complex ZERO = new Complex(0, 0);

    Complex plus(Complex other) {
      return new Complex(re + other.re, im + other.im);
    }

    Complex times(Complex other) {
      return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    Complex times(double factor) {
      return new Complex(re * factor, im * factor);
    }
  }

  /**
   * The rates at which the market moves along one Greek.
   *
   * @param logDiscount of the log of the discount factor to expiry
   * @param logCash of the log of the cash dividend at a date
   * @param time of the time to every date
   * @param logGrowth of the log of the growth to a date
   * @param variance of the variance to a date
   */
  private record Direction(
      double logDiscount,
      IntToDoubleFunction logCash,
      double time,
      IntToDoubleFunction logGrowth,
      IntToDoubleFunction variance) {}

  private final Timeline timeline;
  private final Expansion expansion;
  private final LinearForm form;
  private final double strike;
  private final double f;
  private final double k;
  private final double v;
  private final double d;
  private final double[] byAmount;
  private final double[] byS;
  private double value;
  private final double byF;
  private double byK;
  private double byV;
  private double byD;
  private double byDd;

  public ExpansionGreeks(
      ExpansionFormula formula, Timeline timeline, Terms terms, ExpansionKernels kernels) {
    this.timeline = timeline;
    expansion =
        formula.horizon.count() == 0
            ? new Expansion(formula.expansion.proxy(), 0)
            : formula.expansion;
    form = formula.linearForm(kernels);
    strike = terms.strike() / timeline.growth(timeline.periods());
    f = 1 - formula.near;
    k = strike + formula.far;
    v = formula.deviation;
    d = formula.d(strike);
    byAmount = new double[form.atoms];
    byS = new double[form.atoms];
    double sign = terms.sign();
    // The proxy's derivatives are total ones; byD holds the corrections' dependence through d.
    byF = sign * Normal.cdf(sign * (d + v));
    byK = -sign * Normal.cdf(sign * d);
    byV = k * Normal.density(d);
    value = f * byF + k * byK;
    if (expansion.order() > 0) {
      addFirstOrder(sign);
    }
    for (int m = 2; m <= expansion.order(); m++) {
      addOrder(m, kernels);
    }
  }

  public Sensitivities sensitivities() {
    double scale = timeline.discount(timeline.periods()) * timeline.growth(timeline.periods());
    double delta = byF + byD / (f * v);
    double gamma = Normal.density(d + v) / (f * v) + (byDd / v - byD) / (f * f * v);
    double drift = timeline.rate(0) - timeline.yieldRate(0);
    double theta =
        along(
            new Direction(
                timeline.rate(0),
                date -> 0,
                -1,
                date -> -drift,
                date -> -timeline.varianceRate(0)));
    return new Sensitivities(
        scale * delta,
        scale * gamma,
        scale * theta,
        shift -> scale * along(direction(shift)),
        paid ->
            scale
                * along(
                    ofCash(
                        date ->
                            date == paid ? 1 / (timeline.drop(paid) * timeline.growth(paid)) : 0)));
  }

  private Direction direction(Bump shift) {
    double[] total = new double[timeline.periods() + 1];
    for (int p = 0; p < timeline.periods(); p++) {
      double pace =
          shift == Bump.VOLATILITY
              ? timeline.varianceRatePerVolatility(p)
              : timeline.interestPace(p);
      total[p + 1] = total[p] + pace * timeline.length(p);
    }
    return switch (shift) {
      case RATE ->
          new Direction(-total[timeline.periods()], date -> 0, 0, date -> total[date], date -> 0);
      case YIELD -> new Direction(0, date -> 0, 0, date -> -total[date], date -> 0);
      case CASH -> ofCash(date -> 1);
      case VOLATILITY -> new Direction(0, date -> 0, 0, date -> 0, date -> total[date]);
    };
  }

  private static Direction ofCash(IntToDoubleFunction logCash) {
    return new Direction(0, logCash, 0, date -> 0, date -> 0);
  }

  /** Applies the chain rule; the result still lacks the factor discount · growth. */
  private double along(Direction direction) {
    int last = timeline.periods();
    double expiry = timeline.expiry();
    double variance = direction.variance.applyAsDouble(last);
    double growth = direction.logGrowth.applyAsDouble(last);
    double dv = variance / (2 * v);
    double total = (direction.logDiscount + growth) * value + byV * dv + byS[0] * dv;
    double near = 0;
    double far = 0;
    int atom = 1;
    for (int date = 1; date <= last; date++) {
      double drop = timeline.drop(date);
      if (drop > 0) {
        double change =
            drop
                * (direction.logCash.applyAsDouble(date) - direction.logGrowth.applyAsDouble(date));
        double fraction = timeline.time(date) / expiry;
        double toFar =
            change * (expansion.proxy().fixed + expansion.proxy().perTime * fraction)
                + drop * expansion.proxy().perTime * direction.time * (1 - fraction) / expiry;
        far += toFar;
        near += change - toFar;
        double ds = (variance - direction.variance.applyAsDouble(date) - form.s[atom] * dv) / v;
        total += byS[atom] * ds - byAmount[atom] * change;
        atom++;
      }
    }
    double dk = far - strike * growth;
    double dd = (-near / f - dk / k - (d + v) * dv) / v;
    return total + (byAmount[0] - byF) * near + byAmount[atom] * far + byK * dk + byD * dd;
  }

  private void addFirstOrder(double sign) {
    for (int a = 0; a < form.atoms; a++) {
      double x = d + form.s[a];
      double density = Normal.density(x);
      byAmount[a] = sign * Normal.cdf(sign * x, density);
      byS[a] = form.amount[a] * density;
      value += form.amount[a] * byAmount[a];
      byD += byS[a];
      byDd -= byS[a] * x;
    }
  }

  private void addOrder(int m, ExpansionKernels kernels) {
    double dm = d + 0.5 * m * v;
    double[] damping = new double[Kernels.padded(form.atoms)];
    form.damping(dm, damping, kernels);
    double coefficient = form.coefficient(m, dm, k);
    for (int node = 0; node < form.rule.size(); node++) {
      addNode(
          m,
          node,
          new Complex(-dm, form.rule.node(node)),
          damping,
          coefficient * form.rule.weight(node));
    }
  }

  private void addNode(int m, int node, Complex zeta, double[] damping, double weight) {
    Complex s1 = Complex.ZERO;
    Complex s2 = Complex.ZERO;
    Complex s3 = Complex.ZERO;
    // S1 and S2 as each atom found them, as real and imaginary parts.
    double[] before = new double[4 * form.atoms];
    for (int a = 0; a < form.atoms; a++) {
      before[4 * a] = s1.re;
      before[4 * a + 1] = s1.im;
      before[4 * a + 2] = s2.re;
      before[4 * a + 3] = s2.im;
      double g = form.g[a];
      Complex x = unit(a, node, damping).times(form.amount[a]);
      Complex xg = x.times(g);
      s3 = s3.plus(xg.times(g).times(s2.times(3).plus(xg.times(s1.times(3).plus(x)))));
      s2 = s2.plus(xg.times(s1.times(2).plus(x)));
      s1 = s1.plus(x);
    }
    Complex factor =
        m == 2 ? new Complex(weight, 0) : new Complex(-zeta.re / v - 1, -zeta.im / v).times(weight);
    Complex term = (m == 2 ? s2 : s3).times(factor);
    double perD = term.times(zeta).re;
    value += term.re;
    byD += perD;
    byDd += term.times(zeta).times(zeta).re;
    byK -= (m - 1) * term.re / k;
    byV += 0.5 * m * perD - term.re / v + (m == 2 ? 0 : s3.times(zeta).re * weight / (v * v));

    Complex by3 = m == 2 ? Complex.ZERO : factor;
    Complex by2 = m == 2 ? factor : Complex.ZERO;
    Complex by1 = Complex.ZERO;
    for (int a = form.atoms - 1; a >= 0; a--) {
      double g = form.g[a];
      Complex first = new Complex(before[4 * a], before[4 * a + 1]);
      Complex second = new Complex(before[4 * a + 2], before[4 * a + 3]);
      Complex unit = unit(a, node, damping);
      Complex x = unit.times(form.amount[a]);
      Complex xg = x.times(g);
      Complex third = by3.times(3 * g);
      Complex byX =
          third
              .times(g)
              .times(second.plus(xg.times(first.times(2).plus(x))))
              .plus(by2.times(2 * g).times(first.plus(x)))
              .plus(by1);
      double byLogG =
          xg.times(
                  third
                      .times(second.times(2).plus(xg.times(first.times(3).plus(x))))
                      .plus(by2.times(first.times(2).plus(x))))
              .re;
      double byExponent = byX.times(x).times(zeta).re;
      byAmount[a] += byX.times(unit).re;
      byS[a] += byExponent + byLogG * v;
      byV += byLogG * form.s[a] - 0.5 * byExponent;
      by1 = by1.plus(xg.times(third.times(xg).plus(by2.times(2))));
      by2 = by2.plus(third.times(xg));
    }
  }

  /** Returns x / c. */
  private Complex unit(int atom, int node, double[] damping) {
    int at = atom * form.rule.size() + node;
    return new Complex(damping[atom] * form.cos[at], damping[atom] * form.sin[at]);
  }
}
