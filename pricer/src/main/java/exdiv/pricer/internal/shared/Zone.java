package exdiv.pricer.internal.shared;

import exdiv.core.internal.Timeline;
import exdiv.core.internal.support.Medians;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;

/**
 * Targets of one side of one expiry across which the model is smooth, and that are enough for
 * interpolation to pay.
 *
 * @param yardstick what the model is measured against there
 * @param ruler how their prices are read
 * @param targets which all have a reading
 */
record Zone(Yardstick yardstick, Ruler ruler, List<Target> targets) {
  /** Fewer targets, or targets at fewer strikes, are solved faster one by one. */
  static final int LEAST_TARGETS = 24;

  private static final int LEAST_STRIKES = 8;

  /**
   * An option is near exercise if its time value is below this multiple of what early exercise is
   * worth without variance.
   */
  private static final double NEAR = 2;

  /** Below this multiple the boundary is so close that it sets a scale of its own. */
  private static final double VERY_NEAR = 0.04;

  /**
   * Above this strike, in units of spot, a call's premium has faded before its onset could show.
   */
  private static final double LAST_ONSET = 1.25;

  /** Returns the zones of some targets, and leaves out those that fit none. */
  static List<Zone> divide(Timeline still, double sign, List<Target> targets) {
    NavigableSet<Double> onsets = sign > 0 ? onsets(still) : Collections.emptyNavigableSet();
    return targets.stream()
        .sorted(Comparator.comparingDouble(Target::strike))
        .collect(
            Collectors.groupingBy(target -> Optional.ofNullable(onsets.lower(target.strike()))))
        .values()
        .stream()
        .flatMap(sorted -> byDepth(still, sign, sorted))
        .filter(
            zone ->
                zone.targets.size() >= LEAST_TARGETS
                    && zone.targets.stream().mapToDouble(Target::strike).distinct().count()
                        >= LEAST_STRIKES)
        .toList();
  }

  /** Returns the targets' readings. */
  double[] readings() {
    return targets.stream()
        .mapToDouble(target -> ruler.reading(yardstick, target, target.price()))
        .toArray();
  }

  /** Returns where the strikes lie on [−1, 1], by asinh of their standardised log-moneyness. */
  double[] places(double[] readings) {
    double deviation = Math.exp(Medians.of(readings));
    double[] spread =
        targets.stream()
            .mapToDouble(
                target -> FastMath.asinh(yardstick.logMoneyness(target.strike()) / deviation))
            .toArray();
    return Arrays.stream(spread).map(ontoUnit(spread)).toArray();
  }

  /** Returns the line that takes some values onto [−1, 1]. */
  static DoubleUnaryOperator ontoUnit(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double half = Math.max(0.01, 0.5 * (range.getMax() - range.getMin()));
    return value -> (value - range.getMin()) / half - 1;
  }

  /**
   * Returns the strikes below which a dividend is worth more than the interest until the next
   * chance, so that a call may be exercised for it. That onset is too sharp for a polynomial. Those
   * of the earlier dividends lie close together, and the highest stands for all.
   */
  private static NavigableSet<Double> onsets(Timeline still) {
    int[] dates =
        IntStream.rangeClosed(1, still.periods())
            .filter(date -> still.drop(date) > 0 && still.isFree(date - 1))
            .toArray();
    IntToDoubleFunction onset =
        i ->
            still.drop(dates[i])
                * still.growth(dates[i])
                / (1
                    - still.discount(i + 1 < dates.length ? dates[i + 1] : still.periods())
                        / still.discount(dates[i]));
    DoublePredicate shows = strike -> strike > 0 && strike < LAST_ONSET;
    NavigableSet<Double> onsets = new TreeSet<>();
    IntStream.range(0, dates.length - 1)
        .mapToDouble(onset)
        .filter(shows)
        .max()
        .ifPresent(onsets::add);
    IntStream.of(dates.length - 1)
        .filter(last -> last >= 0)
        .mapToDouble(onset)
        .filter(shows)
        .forEach(onsets::add);
    return onsets;
  }

  private static Stream<Zone> byDepth(Timeline still, double sign, List<Target> sorted) {
    Yardstick yardstick = new Yardstick(still, sign, sorted.get(sorted.size() / 4).strike());
    ToDoubleFunction<Target> share =
        target -> {
          double early = target.floor() - Math.max(0, yardstick.forwardValue(target.strike()));
          return early > 0 ? (target.price() - target.floor()) / early : Double.POSITIVE_INFINITY;
        };
    ToDoubleFunction<Target> depth = target -> -sign * target.strike();
    double shallowest =
        sorted.stream()
            .filter(target -> share.applyAsDouble(target) < NEAR)
            .mapToDouble(depth)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    // Where the holder would exercise at a later date, the time value fades too fast for a
    // polynomial.
    List<Target> deep =
        sorted.stream()
            .filter(
                target ->
                    depth.applyAsDouble(target) >= shallowest
                        && isExercisedAtOnce(still, sign, target))
            .toList();
    return Stream.of(
        readable(
            yardstick,
            Ruler.PLAIN,
            sorted.stream().filter(target -> depth.applyAsDouble(target) < shallowest)),
        readable(
            yardstick,
            Ruler.NEAR_EXERCISE,
            deep.stream().filter(target -> share.applyAsDouble(target) >= VERY_NEAR)),
        readable(
            yardstick,
            Ruler.NEAR_EXERCISE,
            deep.stream().filter(target -> share.applyAsDouble(target) < VERY_NEAR)));
  }

  /** The margin is the interest of an eve, many times over. */
  private static boolean isExercisedAtOnce(Timeline still, double sign, Target target) {
    double stock = sign < 0 && still.isEve() ? 1 - still.drop(1) : 1;
    return still.isExercisable(0) && target.floor() <= sign * (stock - target.strike()) + 1e-5;
  }

  private static Zone readable(Yardstick yardstick, Ruler ruler, Stream<Target> targets) {
    return new Zone(
        yardstick,
        ruler,
        targets
            .filter(target -> Double.isFinite(ruler.reading(yardstick, target, target.price())))
            .toList());
  }
}
