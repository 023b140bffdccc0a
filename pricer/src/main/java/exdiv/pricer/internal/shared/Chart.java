package exdiv.pricer.internal.shared;

import exdiv.core.internal.Timeline;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The coordinates in which the model is about equally smooth everywhere: how many deviations a
 * strike is in the money, the reading, and the strike's distance from the <em>onsets</em> of early
 * exercise.
 *
 * <p>At an onset a dividend is worth as much as the interest on the strike until the next chance.
 * The premium sets in sharply there, so the chart stretches the strikes around it. The constants
 * were set on the chains of {@link Kriging}; a third more or less changes the work by a few
 * percent.
 */
final class Chart {
  // The lengths over which the model changes, in deviations and in readings.
  private static final double DEPTH = 2.7;
  private static final double READING = 5;

  /** From this depth on the exercise boundary shows, and lies deeper for a lower reading. */
  private static final double BOUNDARY = 1.3;

  private static final double TILT = 0.1;

  /**
   * How the strikes around an onset are stretched.
   *
   * @param width the share of the strike within which the stretch is largest
   * @param strength the length on the chart of each further factor of e in the distance
   */
  private record Stretch(double width, double strength) {}

  private static final Stretch OF_CALLS = new Stretch(0.01, 0.6);
  private static final Stretch OF_PUTS = new Stretch(0.05, 0.1);

  /** An onset above this strike, in units of spot, is out of sight. */
  private static final double LAST_ONSET = 10;

  private final Yardstick yardstick;
  private final Stretch stretch;
  private final double[] onsets;

  Chart(Timeline still, Yardstick yardstick) {
    this.yardstick = yardstick;
    int[] dates =
        IntStream.rangeClosed(1, still.periods())
            .filter(date -> still.drop(date) > 0 && still.isFree(date - 1))
            .toArray();
    stretch = yardstick.sign > 0 ? OF_CALLS : OF_PUTS;
    onsets = yardstick.sign > 0 ? onsetsOfCalls(still, dates) : onsetsOfPuts(still, dates);
  }

  Site site(double strike, double reading) {
    double depth = yardstick.depth(strike, Math.exp(reading));
    double beyond = depth - BOUNDARY;
    double felt = 0.5 * (1 + beyond / Math.sqrt(1 + beyond * beyond));
    double stretched = 0;
    for (double onset : onsets) {
      double away = (strike / onset - 1) / stretch.width;
      stretched += Math.copySign(Math.log(Math.abs(away) + Math.sqrt(1 + away * away)), away);
    }
    return new Site(
        depth / DEPTH - TILT * reading * felt, reading / READING, stretch.strength * stretched);
  }

  /**
   * The onsets of all but the last dividend lie close together, and the highest stands for them.
   */
  private static double[] onsetsOfCalls(Timeline still, int[] dates) {
    IntFunction<DoubleStream> shown =
        i ->
            DoubleStream.of(
                    onset(
                        still,
                        dates[i],
                        dates[i],
                        i + 1 < dates.length ? dates[i + 1] : still.periods()))
                .filter(strike -> strike > 0 && strike < LAST_ONSET);
    return dates.length == 0
        ? new double[0]
        : DoubleStream.concat(
                IntStream.range(0, dates.length - 1)
                    .boxed()
                    .flatMapToDouble(shown::apply)
                    .max()
                    .stream(),
                shown.apply(dates.length - 1))
            .toArray();
  }

  /** A put weighs a dividend against the interest since the one before. The mean stands for all. */
  private static double[] onsetsOfPuts(Timeline still, int[] dates) {
    return IntStream.range(1, dates.length)
        .mapToDouble(i -> onset(still, dates[i], dates[i - 1], dates[i]))
        .filter(strike -> strike > 0 && strike < LAST_ONSET)
        .average()
        .stream()
        .toArray();
  }

  /** Returns the strike whose interest between two dates is worth the dividend of a third. */
  private static double onset(Timeline still, int paid, int from, int to) {
    return still.discount(paid)
        * still.growth(paid)
        * still.drop(paid)
        / (still.discount(from) - still.discount(to));
  }
}
