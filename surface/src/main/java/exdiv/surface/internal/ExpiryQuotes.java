package exdiv.surface.internal;

import exdiv.core.Market;
import exdiv.pricer.ChainAnalyzer;
import exdiv.pricer.Quote;
import exdiv.pricer.VolatilitySpread;
import exdiv.surface.internal.smile.Moneyness;
import exdiv.surface.internal.smile.VarianceQuote;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The quotes of one expiry that a smile is fitted to, in total variance.
 *
 * @param expiry in years
 * @param moneyness places its strikes
 * @param quotes those out of the money, and those in it that are close to it or have no counterpart
 * @param crossed how many had a bid above the ask
 */
record ExpiryQuotes(double expiry, Moneyness moneyness, List<VarianceQuote> quotes, int crossed) {
  /**
   * In the money, quotes are wide and their volatilities depend on the forward; so many strikes of
   * each side count even so.
   */
  private static final int NEAR_STRIKES = 2;

  static ExpiryQuotes of(ChainAnalyzer analyzer, List<Quote> all, Market market) {
    double expiry = all.get(0).option().expiry();
    Moneyness moneyness = Moneyness.of(market, expiry);
    Predicate<Quote> isCrossed = quote -> quote.ask() > 0 && quote.bid() > quote.ask();
    Predicate<Quote> outOfTheMoney =
        quote -> quote.option().intrinsicValue(moneyness.strike(0)) == 0;
    List<Quote> sound =
        all.stream()
            .filter(quote -> quote.bid() + quote.ask() > 0 && !isCrossed.test(quote))
            .toList();
    Set<Double> covered =
        sound.stream()
            .filter(outOfTheMoney)
            .map(quote -> quote.option().strike())
            .collect(Collectors.toCollection(HashSet::new));
    covered.stream()
        .sorted(Comparator.comparingDouble(strike -> Math.abs(moneyness.of(strike))))
        .limit(2L * NEAR_STRIKES)
        .toList()
        .forEach(covered::remove);
    List<Quote> used =
        sound.stream()
            .filter(
                quote -> outOfTheMoney.test(quote) || !covered.contains(quote.option().strike()))
            .toList();
    List<VolatilitySpread> spreads = analyzer.spreads(used, market);
    List<VarianceQuote> quotes = new ArrayList<>();
    for (int i = 0; i < used.size(); i++) {
      VolatilitySpread spread = spreads.get(i);
      if (spread.bid().isPresent() || spread.ask().isPresent()) {
        quotes.add(
            new VarianceQuote(
                moneyness.of(used.get(i).option().strike()),
                spread.bid().isPresent() ? moneyness.variance(spread.bid().getAsDouble()) : 0,
                spread.ask().isPresent()
                    ? moneyness.variance(spread.ask().getAsDouble())
                    : Double.POSITIVE_INFINITY));
      }
    }
    return new ExpiryQuotes(
        expiry, moneyness, quotes, (int) all.stream().filter(isCrossed).count());
  }

  /** Returns how many strikes have a bid and an ask in volatility. */
  long strikes() {
    return quotes.stream()
        .filter(VarianceQuote::isTwoSided)
        .mapToDouble(VarianceQuote::logMoneyness)
        .distinct()
        .count();
  }
}
