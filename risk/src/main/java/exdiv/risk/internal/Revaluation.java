package exdiv.risk.internal;

import exdiv.core.Curve;
import exdiv.core.ExerciseStyle;
import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.core.internal.Forwards;
import exdiv.core.internal.LastChance;
import exdiv.pricer.Pricer;
import exdiv.pricer.SpotCurve;
import exdiv.risk.Position;
import exdiv.risk.SmileRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One option's values in scenarios. Those that differ in the spot alone share one solution. */
final class Revaluation {
  /**
   * A value for one unit.
   *
   * @param amount in currency
   * @param error its estimate; NaN from a method that has none
   */
  record Value(double amount, double error) {}

  /** A curve costs up to this many prices. */
  private static final int LEAST_ON_CURVE = 3;

  /**
   * A curve meets the tolerance of its lowest spot, so one that is far below the rest gets a price
   * of its own.
   */
  private static final double WIDEST_CURVE = 20;

  /** What is left of a stock that is paid out whole, since a spot must be positive. */
  private static final double LEAST_SPOT = 1e-12;

  private final Pricer pricer;
  private final Option option;
  private final Market market;
  private final Exposure exposure;
  private final SmileRule rule;

  /** Takes a position in options. */
  Revaluation(Pricer pricer, Exposure exposure, SmileRule rule) {
    this.pricer = pricer;
    this.exposure = exposure;
    this.rule = rule;
    option = ((Position.InOption) exposure.position()).option();
    market = exposure.position().market();
  }

  /** Returns the least that an option that is held below the model's price is worth. */
  static double floor(Option option, double spot) {
    return option.style() == ExerciseStyle.AMERICAN ? option.intrinsicValue(spot) : 0;
  }

  /** Returns the values after some days, at each of some relative shifts of today's spot. */
  List<Outcome<Value>> at(double volatilityShift, int days, double[] spotShifts) {
    if (rule == SmileRule.STICKY_STRIKE || exposure.smile().isEmpty()) {
      return on(() -> shifted(market, volatilityShift), days, spotShifts);
    }
    return Arrays.stream(spotShifts)
        .mapToObj(
            shift ->
                on(
                        () ->
                            shifted(
                                market.toBuilder()
                                    .volatility(
                                        exposure
                                            .smile()
                                            .get()
                                            .applyAsDouble(option.strike() / (1 + shift)))
                                    .build(),
                                volatilityShift),
                        days,
                        new double[] {shift})
                    .get(0))
        .toList();
  }

  private List<Outcome<Value>> on(Supplier<Market> moved, int days, double[] spotShifts) {
    Outcome<List<Outcome<Value>>> all =
        Outcome.attempt(
            () ->
                Outcome.ok(
                    after(
                        moved.get(), days == 0 ? 0 : market.clock().daysLater(days), spotShifts)));
    return all.result()
        .orElseGet(
            () ->
                Collections.nCopies(
                    spotShifts.length, Outcome.without(all.status(), all.message())));
  }

  private List<Outcome<Value>> after(Market shifted, double years, double[] spotShifts) {
    double[] spots = spotsAfter(Math.min(years, option.expiry()), spotShifts);
    List<Outcome<Value>> values = new ArrayList<>(spots.length);
    if (years > 0 && years >= option.expiry() - Forwards.SAME_DATE) {
      Arrays.stream(spots)
          .forEach(spot -> values.add(Outcome.ok(new Value(option.intrinsicValue(spot), 0))));
    } else {
      values.addAll(
          at(LastChance.aged(option, years), years == 0 ? shifted : shifted.after(years), spots));
      for (int i = 0; i < spots.length && exposure.excess() > 0; i++) {
        double least = floor(option, spots[i]);
        values.set(
            i,
            values.get(i).map(value -> new Value(exposure.held(value.amount, least), value.error)));
      }
    }
    List<LastChance> chances = years == 0 ? List.of() : LastChance.within(option, shifted, years);
    // From the last to the first, so that the first exercise stands.
    for (int c = chances.size() - 1; c >= 0; c--) {
      exercise(chances.get(c), spotShifts, values);
    }
    return values;
  }

  /** Replaces the values of the scenarios in which the holder takes a chance. */
  private void exercise(LastChance chance, double[] spotShifts, List<Outcome<Value>> values) {
    double[] paid =
        Arrays.stream(spotsAfter(chance.exercisedAt(), spotShifts))
            .map(option::intrinsicValue)
            .toArray();
    int[] inTheMoney = IntStream.range(0, paid.length).filter(i -> paid[i] > 0).toArray();
    if (inTheMoney.length == 0) {
      return;
    }
    List<Outcome<Value>> held =
        at(
            chance.option(),
            chance.market(),
            spotsAfter(
                chance.heldAt(),
                Arrays.stream(inTheMoney).mapToDouble(i -> spotShifts[i]).toArray()));
    for (int k = 0; k < inTheMoney.length; k++) {
      int i = inTheMoney[k];
      values.set(
          i,
          held.get(k)
              .flatMap(
                  value ->
                      paid[i] > value.amount ? Outcome.ok(new Value(paid[i], 0)) : values.get(i)));
    }
  }

  private double[] spotsAfter(double years, double[] spotShifts) {
    return Arrays.stream(spotShifts)
        .map(
            shift ->
                Math.max(
                    LEAST_SPOT * market.spot(),
                    market.exDividend(market.spot() * (1 + shift), years)))
        .toArray();
  }

  private List<Outcome<Value>> at(Option contract, Market later, double[] spots) {
    double highest = Arrays.stream(spots).max().orElseThrow();
    double[] near = Arrays.stream(spots).filter(spot -> spot * WIDEST_CURVE >= highest).toArray();
    Optional<SpotCurve> curve =
        near.length < LEAST_ON_CURVE
            ? Optional.empty()
            : Optional.of(
                    pricer.tryOverSpots(
                        contract, later, Arrays.stream(near).min().orElseThrow(), highest))
                .filter(found -> found.status() == Status.OK)
                .flatMap(Outcome::result);
    List<Outcome<Value>> values = new ArrayList<>(spots.length);
    for (double spot : spots) {
      values.add(
          curve.isPresent() && spot >= curve.get().lowest()
              ? Outcome.ok(new Value(curve.get().price(spot), curve.get().errorEstimate()))
              : pricer
                  .tryPrice(contract, later.toBuilder().spot(spot).build())
                  .map(
                      price -> new Value(price.value(), price.errorEstimate().orElse(Double.NaN))));
    }
    return values;
  }

  private static Market shifted(Market market, double shift) {
    if (shift == 0) {
      return market;
    }
    Curve curve = market.volatility();
    for (int i = 0; i < curve.size(); i++) {
      if (curve.value(i) + shift < 0) {
        throw new InvalidInputException(
            "volatility shift", shift, "makes the volatility of " + curve.value(i) + " negative");
      }
    }
    return market.toBuilder().volatility(curve.plus(shift)).build();
  }
}
