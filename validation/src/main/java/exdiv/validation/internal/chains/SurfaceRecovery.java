package exdiv.validation.internal.chains;

import exdiv.calendar.StockMarket;
import exdiv.chain.Chain;
import exdiv.core.Option;
import exdiv.pricer.Pricer;
import exdiv.pricer.Quote;
import exdiv.surface.FittedMarket;
import exdiv.surface.SurfaceFitter;
import java.util.List;
import java.util.SplittableRandom;

/**
 * How well fits recover the surfaces of drawn chains.
 *
 * @param contracts how many had a bid and an ask
 * @param withinSpread the share of those whose fair price is less than their spread from the true
 *     one
 * @param worstTicks the most that any fair price moved, in ticks, when each quote was moved by one
 *     tick up or down
 */
public record SurfaceRecovery(int contracts, double withinSpread, double worstTicks) {
  private static final int[] EXPIRIES = {8, 29, 64, 127, 281, 554};

  /** Fits so many chains, each twice. */
  public static SurfaceRecovery measure(long seed, int chains) {
    SplittableRandom random = new SplittableRandom(seed);
    int contracts = 0;
    int within = 0;
    double worst = 0;
    for (int i = 0; i < chains; i++) {
      DrawnChain drawn =
          DrawnChain.of(
              i % 2 == 0 ? DrawnChain.Day.EVE : DrawnChain.Day.ORDINARY,
              random.nextLong(),
              100,
              random.nextDouble(0.15, 0.45),
              EXPIRIES,
              40);
      FittedMarket fitted = fit(drawn, drawn.quotes());
      FittedMarket moved =
          fit(drawn, drawn.quotes().stream().map(quote -> byATick(quote, random)).toList());
      for (Quote quote : drawn.quotes()) {
        double fair = price(fitted, quote.option());
        worst = Math.max(worst, Math.abs(price(moved, quote.option()) - fair) / DrawnChain.TICK);
        if (quote.isTwoSided()) {
          contracts++;
          within +=
              Math.abs(fair - drawn.fairPrice(quote.option())) < quote.ask() - quote.bid() ? 1 : 0;
        }
      }
    }
    return new SurfaceRecovery(contracts, (double) within / contracts, worst);
  }

  /**
   * Returns whether the surface is recovered within the spread, and no price moves by more than a
   * few ticks.
   */
  public boolean passed() {
    return withinSpread >= 0.995 && worstTicks <= 5;
  }

  private static Quote byATick(Quote quote, SplittableRandom random) {
    double move = quote.bid() == 0 ? 0 : random.nextBoolean() ? DrawnChain.TICK : -DrawnChain.TICK;
    return new Quote(quote.option(), Math.max(0, quote.bid() + move), quote.ask() + move);
  }

  /** The fit is not told the borrow cost. */
  private static FittedMarket fit(DrawnChain drawn, List<Quote> quotes) {
    StockMarket given = drawn.stock().with(drawn.stock().market().toBuilder().yield(0).build());
    return SurfaceFitter.of(Pricer.scalar()).fit(Chain.of(quotes, given)).market();
  }

  private static double price(FittedMarket market, Option option) {
    return Pricer.scalar().price(option, market.marketFor(option)).value();
  }
}
