package exdiv.files.internal.market;

import exdiv.core.Curve;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.Notation;
import exdiv.files.internal.text.Pairs;
import exdiv.files.internal.text.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Reads a flat value, or a list of {@code WHEN:VALUE} pillars. */
final class Curves {
  private static final double MAX_VOLATILITY = 10;

  /** A volatility is not taken to be rounded more coarsely than to whole points. */
  private static final double COARSEST_ROUNDING = 0.005;

  private record Pillar(String when, double years, double value, double rounding) {}

  private Curves() {}

  /** Reads zero rates. */
  static Curve rates(String text, Notation notation, Unit unit, TimeScale scale) {
    if (text.indexOf(':') < 0) {
      return Curve.flat(rate(text, flatUnit(unit)));
    }
    return scale.curve(curve(pillars(text, notation, unit, scale, value -> rate(value, unit))));
  }

  /**
   * Reads term volatilities. A fall of the total variance within the rounding of their digits is no
   * fall.
   */
  static Curve volatilities(String text, Notation notation, Unit unit, TimeScale scale) {
    if (text.indexOf(':') < 0) {
      return Curve.flat(volatility(text, flatUnit(unit)));
    }
    List<Pillar> pillars = pillars(text, notation, unit, scale, value -> volatility(value, unit));
    Curve curve = scale.curve(curve(pillars));
    double[] times = IntStream.range(0, curve.size()).mapToDouble(curve::time).toArray();
    double[] values = IntStream.range(0, curve.size()).mapToDouble(curve::value).toArray();
    double variance = 0;
    double leastVariance = 0;
    for (int i = 0, given = 0; i < values.length; i++, given++) {
      while (pillars.get(given).value != values[i]) {
        given++;
      }
      Pillar pillar = pillars.get(given);
      double years = scale.clock().varianceYears(times[i]);
      if (values[i] >= 0 && square(values[i]) * years < variance * (1 - 1e-12)) {
        if (square(values[i] + pillar.rounding) * years < leastVariance) {
          throw new BadInput("total variance falls at " + pillar.when);
        }
        values[i] = Math.sqrt(variance / years);
      }
      variance = square(values[i]) * years;
      leastVariance =
          Math.max(leastVariance, square(Math.max(0, pillar.value - pillar.rounding)) * years);
    }
    return Curve.of(times, values);
  }

  private static List<Pillar> pillars(
      String text, Notation notation, Unit unit, TimeScale scale, ToDoubleFunction<String> reader) {
    List<Pillar> pillars = new ArrayList<>();
    Pairs.forEach(
        text,
        (when, value) -> {
          double years =
              Times.tenor(when)
                  .orElseGet(
                      () ->
                          notation
                              .momentIfAny(when)
                              .map(scale::pillar)
                              .orElseGet(() -> Times.years(when, unit)));
          if (!(years > (pillars.isEmpty() ? 0 : pillars.get(pillars.size() - 1).years))) {
            throw new BadInput("pillar times must be positive, finite and rising");
          }
          pillars.add(new Pillar(when, years, reader.applyAsDouble(value), rounding(value, unit)));
        });
    return pillars;
  }

  private static Curve curve(List<Pillar> pillars) {
    double[] times = new double[pillars.size()];
    double[] values = new double[pillars.size()];
    for (int i = 0; i < times.length; i++) {
      times[i] = pillars.get(i).years;
      values[i] = pillars.get(i).value;
    }
    return Curve.of(times, values);
  }

  /** Returns half a unit of a value's last digit. */
  private static double rounding(String value, Unit unit) {
    int mark = Math.max(value.indexOf('.'), value.indexOf(','));
    double half = 0.5;
    for (int i = mark + 1;
        mark >= 0 && i < value.length() && Character.isDigit(value.charAt(i));
        i++) {
      half /= 10;
    }
    return Math.min(
        COARSEST_ROUNDING,
        Notation.isPercentage(value) || unit == Unit.PERCENT
            ? half / 100
            : unit.isFraction() ? half / 1e4 : half);
  }

  private static Unit flatUnit(Unit unit) {
    if (unit.isTime()) {
      throw new BadInput("the heading's unit is one of time, which fits only a curve's pillars");
    }
    return unit;
  }

  private static double rate(String text, Unit unit) {
    double value = Notation.fraction(text, unit);
    if (isBare(text, unit) && Math.abs(value) > 1) {
      throw new BadInput("outside -1 to 1; for " + text + " percent, write " + text + "%");
    }
    return value;
  }

  private static double volatility(String text, Unit unit) {
    double value = Notation.fraction(text, unit);
    if (isBare(text, unit) && value > MAX_VOLATILITY) {
      throw new BadInput("above the limit of 10; for " + text + " percent, write " + text + "%");
    }
    return value;
  }

  private static boolean isBare(String text, Unit unit) {
    return !unit.isFraction() && !Notation.isPercentage(text);
  }

  private static double square(double value) {
    return value * value;
  }
}
