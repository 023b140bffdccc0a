package exdiv.pricer.internal.shared;

import exdiv.american.internal.continuation.FirstPeriod;
import exdiv.core.internal.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Targets of one side of one expiry that one {@link Yardstick} suits, and that are enough for
 * interpolation to pay.
 */
final class Zone {

  /**
   * A target may be measured on legs that are not its best, if its time value is so many times what
   * they lose.
   */
  private static final double CLEAR = 10;

  /** Forward values that differ by less than this are the same. */
  private static final double ROUNDING = 1e-14;

  /** How far the formula's delta may be from the model's. */
  private static final double DELTA_DOUBT = 0.01;

  /**
   * The timeline of the samples, with no variance but that of events. On the eve of an ex-date a
   * call's value has a kink where it is exercised, so calls are sampled as if they had to be held
   * until the drop.
   */
  final Timeline still;

  final Yardstick yardstick;
  final Chart chart;

  /** The targets, which all have a reading. */
  final List<Target> targets = new ArrayList<>();

  final double[] readings;
  final List<Site> sites = new ArrayList<>();

  /** The years of variance for which exercise is barred in the samples alone. */
  private final double barredYears;

  private Zone(Timeline still, double barredYears, Yardstick yardstick, List<Target> given) {
    this.still = still;
    this.barredYears = barredYears;
    this.yardstick = yardstick;
    chart = new Chart(still, yardstick);
    double[] found = new double[given.size()];
    for (Target target : given) {
      double reading = yardstick.reading(target.strike(), target.price());
      if (Double.isFinite(reading)) {
        found[targets.size()] = reading;
        targets.add(target);
        sites.add(chart.site(target.strike(), reading));
      }
    }
    readings = Arrays.copyOf(found, targets.size());
  }

  /**
   * Returns the zones of some targets, and leaves out those that fit none. The target with the
   * least time value gives the first zone its legs, and so on with those that are left.
   *
   * @param least the number of targets from which a zone pays
   */
  static List<Zone> divide(Timeline given, double sign, List<Target> targets, int least) {
    if (targets.size() < least) {
      return List.of();
    }
    boolean barred = sign > 0 && given.isEve();
    Timeline still = barred ? given.barredAtFirst() : given;
    List<Legs.Moment> moments = Legs.Moment.all(still, sign);
    List<Legs> legs = moments.stream().map(moment -> Legs.of(still, moment)).toList();
    List<Zone> zones = new ArrayList<>();
    List<Measured> left = targets.stream().map(target -> Measured.of(target, sign, legs)).toList();
    while (left.size() >= least) {
      int chosen = Collections.min(left, Comparator.comparingDouble(Measured::timeValue)).best;
      Map<Boolean, List<Measured>> bySuit =
          left.stream()
              .collect(Collectors.partitioningBy(one -> one.suits(sign, legs.get(chosen))));
      List<Target> suited =
          Objects.requireNonNull(bySuit.get(true)).stream().map(Measured::target).toList();
      if (suited.size() >= least) {
        zones.add(
            new Zone(
                still,
                barred ? still.varianceYears(0) : 0,
                new Yardstick(still, sign, moments.get(chosen)),
                suited));
      }
      left = Objects.requireNonNull(bySuit.get(false));
    }
    return zones;
  }

  /**
   * Returns whether the samples' value is a target's own, at its volatility: the stock cannot get
   * to an eve's kink.
   */
  boolean holdsFor(Target target, double volatility) {
    if (barredYears == 0) {
      return true;
    }
    double delta = yardstick.at(target.strike(), yardstick.readingOf(volatility)).delta();
    return target.price() - (1 - target.strike())
        > FirstPeriod.CLEAR
            * (Math.abs(1 - delta) + DELTA_DOUBT)
            * volatility
            * Math.sqrt(barredYears);
  }

  /** A target with the position of its best legs, and its price above their forward value. */
  private record Measured(Target target, int best, double timeValue) {
    static Measured of(Target target, double sign, List<Legs> legs) {
      int best = 0;
      double most = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < legs.size(); i++) {
        double value = legs.get(i).forwardValue(sign, target.strike());
        if (value > most + ROUNDING) {
          best = i;
          most = value;
        }
      }
      return new Measured(target, best, target.price() - most);
    }

    boolean suits(double sign, Legs legs) {
      double lost = target.price() - timeValue - legs.forwardValue(sign, target.strike());
      return !(lost > ROUNDING * (1 + target.strike()) && timeValue < CLEAR * lost);
    }
  }
}
