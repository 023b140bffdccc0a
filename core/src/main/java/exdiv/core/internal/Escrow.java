package exdiv.core.internal;

import exdiv.core.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * An option in the escrowed model, as one on a stock that pays no cash.
 *
 * <p>That stock is the lognormal part Y. With D(t) the value of the dividends to come, exercise
 * pays Y + D(t) − K, so the strike is K − D(t). The engines see a strike only through its
 * discounted value, which here gets a rate of its own in each period and a jump at each ex-date.
 * That is exact at the dates. In between, the true value sags from the exponential by about L² (r −
 * q)² K D / 8 (K − D) in a period of length L, so periods with exercise are cut until the sag is
 * small.
 *
 * @param timeline in units of Y
 * @param terms likewise
 * @param unit today's Y, in units of spot
 * @param error a bound on what the sag adds to the price, in units of spot
 * @param escrowed D at the end of each period, before its dividend, in units of spot
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Escrow(Timeline timeline, Terms terms, double unit, double error, double[] escrowed) {
  /** With less of the strike left after the dividends, its rate changes too fast to follow. */
  private static final double LEAST_STRIKE = 0.05;

  private static final int MOST_PIECES = 64;

  /** Refuses dividends that leave no lognormal part. */
  public static void requireStock(Timeline timeline) {
    if (!(timeline.lognormalPart() > 0)) {
      throw new InvalidInputException(
          "dividends",
          String.format(Locale.ROOT, "worth %.4g of the spot", timeline.totalDrop()),
          "in the escrowed model they must be worth less than the stock");
    }
  }

  /**
   * Restates an option, unless the dividends are worth nearly all of its strike.
   *
   * @param allowed the sag that may be left, in units of spot
   */
  public static Optional<Escrow> of(Timeline given, Terms terms, double allowed) {
    requireStock(given);
    double unit = given.lognormalPart();
    List<Stretch> periods = new ArrayList<>();
    DoubleStream.Builder escrowed = DoubleStream.builder();
    double strike = terms.strike();
    double error = 0;
    double unpaid = terms.american() ? given.totalDrop() : 0;
    double today = strike - unpaid;
    for (int p = 0; p < given.periods(); p++) {
      Stretch period = given.stretch(p);
      double drift = period.rate() - period.yieldRate();
      double start = unpaid * given.growth(p);
      double largest = Math.max(start, unpaid * given.growthBefore(p + 1));
      if (largest > (1 - LEAST_STRIKE) * strike) {
        return Optional.empty();
      }
      boolean mayExercise =
          given.isFree(p) && (!terms.call() || period.yieldRate() > 0 || period.rate() < 0);
      double sag =
          mayExercise
              ? Math.max(given.discount(p), given.discount(p + 1))
                  * strike
                  * largest
                  / (strike - largest)
                  * Math.pow(drift * period.length(), 2)
                  / 8
              : 0;
      int pieces = (int) Math.max(1, Math.min(MOST_PIECES, Math.ceil(Math.sqrt(sag / allowed))));
      error = Math.max(error, sag / (pieces * pieces));
      unpaid = p + 1 == given.periods() ? 0 : Math.max(0, unpaid - given.drop(p + 1));
      double length = period.length() / pieces;
      for (int left = pieces - 1; left >= 0; left--) {
        double end = start * Math.exp(drift * length);
        Stretch piece =
            period.at(
                period.end() - left * length,
                length,
                period.rate() + Math.log((strike - start) / (strike - end)) / length);
        double jump =
            period.cash() > 0 || period.kept() < 1
                ? (strike - unpaid * given.growth(p + 1)) / (strike - end)
                : 1;
        periods.add(
            piece.ending(
                left > 0
                    ? Stretch.Payment.NOTHING
                    : new Stretch.Payment(0, period.kept() / jump, jump),
                period.right()));
        escrowed.add(end);
        start = end;
      }
    }
    return Optional.of(
        new Escrow(
            given.with(periods.toArray(Stretch[]::new)),
            new Terms(terms.sign(), today / unit, terms.american()),
            unit,
            error,
            escrowed.build().toArray()));
  }
}
