package exdiv.files.internal.chain;

import exdiv.core.Market;
import exdiv.files.internal.market.Payment;
import exdiv.files.internal.market.TimeScale;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the contracts of one stock share at one instant, but for the spot.
 *
 * @param stockDay the stock and the day
 * @param scale turns their dates into years
 * @param market without a volatility, and at a spot of 1
 * @param payments the dividends as they were given, with any that were projected
 */
public record Setting(StockDay stockDay, TimeScale scale, Market market, List<Payment> payments) {
  // The scale follows from the stock's day and the market's clock, and has no equality of its own.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Setting setting
            && stockDay.equals(setting.stockDay)
            && market.equals(setting.market));
  }

  @Override
  public int hashCode() {
    return 31 * stockDay.hashCode() + market.clock().hashCode();
  }
}
