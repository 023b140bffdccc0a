package exdiv.risk;

import exdiv.core.Curve;
import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.core.internal.Forwards;
import exdiv.pricer.Pricer;
import exdiv.pricer.SpotCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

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

  Revaluation(Pricer pricer, Option option, Market market) {
    this.pricer = pricer;
    this.option = option;
    this.market = market;
  }

  /** Returns the values after some days, at each of some relative shifts of today's spot. */
  List<Outcome<Value>> at(double volatilityShift, int days, double[] spotShifts) {
    try {
      Market shifted = shifted(volatilityShift);
      double years = days == 0 ? 0 : market.clock().daysLater(days);
      double lived = Math.min(years, option.expiry());
      double[] spots =
          Arrays.stream(spotShifts)
              .map(
                  shift ->
                      Math.max(
                          LEAST_SPOT * market.spot(),
                          market.exDividend(market.spot() * (1 + shift), lived)))
              .toArray();
      if (years > 0 && years >= option.expiry() - Forwards.SAME_DATE) {
        return Arrays.stream(spots)
            .mapToObj(spot -> Report.exact(new Value(option.intrinsicValue(spot), 0)))
            .toList();
      }
      return at(
          new Option(option.type(), option.style(), option.strike(), option.expiry() - years),
          years == 0 ? shifted : shifted.after(years),
          spots);
    } catch (InvalidInputException e) {
      return Collections.nCopies(
          spotShifts.length, Outcome.without(Status.INVALID, String.valueOf(e.getMessage())));
    }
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
              ? Report.exact(new Value(curve.get().price(spot), curve.get().errorEstimate()))
              : pricer
                  .tryPrice(contract, later.toBuilder().spot(spot).build())
                  .map(
                      price -> new Value(price.value(), price.errorEstimate().orElse(Double.NaN))));
    }
    return values;
  }

  private Market shifted(double shift) {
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
