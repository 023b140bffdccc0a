package exdiv.pricer.internal.greeks;

import exdiv.american.internal.plan.Goal;
import exdiv.core.ConvergenceException;
import exdiv.core.Dividend;
import exdiv.core.DividendSensitivity;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.internal.Sensitivities;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.pricer.internal.engine.Engine;
import exdiv.pricer.internal.engine.Valuation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Splits an option's sensitivity to its dividends by dividend. */
public final class DividendRisk {
  /** A dividend without cash gets this much of the spot, so that it has a date of its own. */
  private static final double TOKEN_CASH = 1e-10;

  private DividendRisk() {}

  /** Returns the market on which every dividend has some cash. */
  public static Market withTokenCash(Market market) {
    double least = TOKEN_CASH * market.spot();
    return market.toBuilder()
        .dividends(
            market.dividends().stream()
                .map(
                    paid ->
                        new Dividend(paid.time(), Math.max(least, paid.cash()), paid.proportion()))
                .toList())
        .build();
  }

  /**
   * Returns the derivative in each of a market's dividends, in order; 0 for one outside the
   * option's life.
   */
  public static double[] perDividend(
      List<Dividend> dividends, Timeline timeline, Sensitivities greeks) {
    double[] each = new double[dividends.size()];
    int last = dividends.size() - 1;
    for (int date = timeline.periods(); date > 0; date--) {
      if (timeline.drop(date) > 0) {
        double perCash = greeks.toCash().applyAsDouble(date);
        for (; last >= 0 && dividends.get(last).time() >= timeline.time(date); last--) {
          if (dividends.get(last).time() == timeline.time(date)) {
            each[last] = perCash;
            // A proportional dividend later on the same date takes its share of this one's cash.
            perCash *= 1 - dividends.get(last).proportion();
          }
        }
      }
    }
    return each;
  }

  public static Outcome<List<DividendSensitivity>> of(Engine engine, Option option, Market market) {
    Timeline timeline = Timeline.of(withTokenCash(market), option);
    Valuation valuation = engine.value(timeline, Terms.of(option, market.spot()), Goal.GREEKS);
    List<Dividend> dividends = market.dividends();
    double[] each = perDividend(dividends, timeline, valuation.sensitivities().get());
    if (!Double.isFinite(Arrays.stream(each).sum())) {
      throw new ConvergenceException(
          valuation.method() + " overflows in the dividends' sensitivities");
    }
    return valuation.with(
        IntStream.range(0, each.length)
            .filter(i -> dividends.get(i).time() > 0 && dividends.get(i).time() <= option.expiry())
            .mapToObj(i -> new DividendSensitivity(dividends.get(i), each[i]))
            .toList());
  }
}
