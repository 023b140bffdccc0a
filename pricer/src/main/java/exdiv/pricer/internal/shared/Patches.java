package exdiv.pricer.internal.shared;

import exdiv.core.ConvergenceException;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.pricer.internal.engine.Deterministic;
import exdiv.pricer.internal.engine.Engine;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Divides the targets of one side of one expiry among patches, so that each is smooth, where there
 * are enough for that to pay.
 */
final class Patches {
  /** Fewer targets, or targets at fewer strikes, are solved faster one by one. */
  private static final int LEAST_TARGETS = 24;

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

  /** Beyond so many deviations of an eve, its kink adds less to gamma than a patch may err. */
  private static final double EVE_DEVIATIONS = 6;

  /** How far the formula's delta may be from the model's. */
  private static final double DELTA_DOUBT = 0.01;

  private final Engine engine;
  private final Timeline still;
  private final double sign;
  private final Map<Target, Interpolated> found = new IdentityHashMap<>();

  private Patches(Engine engine, Timeline still, double sign) {
    this.engine = engine;
    this.still = still;
    this.sign = sign;
  }

  /**
   * Returns what interpolation says of some of the targets, whose prices must rise with the
   * volatility and lie within their bounds.
   */
  static Map<Target, Interpolated> solve(
      Engine engine, Timeline still, double sign, List<Target> targets) {
    if (targets.size() < LEAST_TARGETS) {
      return Map.of();
    }
    if (sign > 0 && still.isEve()) {
      return onEve(engine, still, targets);
    }
    Patches patches = new Patches(engine, still, sign);
    NavigableSet<Double> onsets = sign > 0 ? patches.onsets() : Collections.emptyNavigableSet();
    targets.stream()
        .sorted(Comparator.comparingDouble(Target::strike))
        .collect(
            Collectors.groupingBy(target -> Optional.ofNullable(onsets.lower(target.strike()))))
        .values()
        .forEach(patches::divideByDepth);
    return patches.found;
  }

  /**
   * On an eve a call has a kink where it is exercised, and the value of holding it has none. They
   * are the same where the stock cannot get to that kink within the eve.
   */
  private static Map<Target, Interpolated> onEve(
      Engine engine, Timeline still, List<Target> targets) {
    Timeline barred = still.barredAtFirst();
    List<Target> held =
        targets.stream()
            .map(
                target ->
                    new Target(
                        target.strike(),
                        target.price(),
                        Deterministic.value(barred, new Terms(1, target.strike(), true)),
                        target.need()))
            .toList();
    Map<Target, Interpolated> ofHeld = solve(engine, barred, 1, held);
    Yardstick yardstick = new Yardstick(barred, 1, 1);
    Map<Target, Interpolated> found = new IdentityHashMap<>();
    for (int i = 0; i < targets.size(); i++) {
      Target target = targets.get(i);
      Interpolated result = ofHeld.get(held.get(i));
      if (result != null) {
        double delta =
            yardstick.new At(target.strike(), yardstick.readingOf(result.volatility()))
                .base[Yardstick.Field.DELTA.ordinal()];
        double reach =
            EVE_DEVIATIONS
                * (Math.abs(1 - delta) + DELTA_DOUBT)
                * result.volatility()
                * Math.sqrt(still.varianceYears(0));
        found.put(
            target,
            target.price() - target.floor() > reach || target.strike() > 1 + reach
                ? result
                : new Interpolated.Guess(result.volatility()));
      }
    }
    return found;
  }

  /**
   * Returns the strikes below which a dividend is worth more than the interest until the next
   * chance, so that a call may be exercised for it. That onset is too sharp for a polynomial. Those
   * of the earlier dividends lie close together, and the highest stands for all.
   */
  private NavigableSet<Double> onsets() {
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

  private void divideByDepth(List<Target> sorted) {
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
    cover(
        yardstick,
        Ruler.PLAIN,
        sorted.stream().filter(target -> depth.applyAsDouble(target) < shallowest).toList());
    // Where the holder would exercise at a later date, the time value fades too fast for a
    // polynomial.
    sorted.stream()
        .filter(target -> depth.applyAsDouble(target) >= shallowest && isExercisedAtOnce(target))
        .collect(Collectors.partitioningBy(target -> share.applyAsDouble(target) < VERY_NEAR))
        .values()
        .forEach(part -> cover(yardstick, Ruler.NEAR_EXERCISE, part));
  }

  /** The margin is the interest of an eve, many times over. */
  private boolean isExercisedAtOnce(Target target) {
    double stock = sign < 0 && still.isEve() ? 1 - still.drop(1) : 1;
    return still.isExercisable(0) && target.floor() <= sign * (stock - target.strike()) + 1e-5;
  }

  private void cover(Yardstick yardstick, Ruler ruler, List<Target> all) {
    List<Target> targets =
        all.stream()
            .filter(target -> Double.isFinite(ruler.reading(yardstick, target, target.price())))
            .toList();
    if (targets.size() < LEAST_TARGETS
        || targets.stream().mapToDouble(Target::strike).distinct().count() < LEAST_STRIKES) {
      return;
    }
    try {
      List<Optional<Interpolated>> results =
          new Patch(engine, still, yardstick, ruler, targets).solve();
      for (int i = 0; i < targets.size(); i++) {
        Target target = targets.get(i);
        results.get(i).ifPresent(result -> found.put(target, result));
      }
    } catch (ConvergenceException e) {
      // A sample is no contract, so each of those gets its own verdict.
    }
  }
}
