package exdiv.columns.internal.option;

import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.columns.internal.text.Numbers;
import exdiv.columns.internal.text.Pairs;
import exdiv.columns.internal.text.Unit;
import exdiv.columns.internal.text.Value;
import exdiv.core.Curve;
import exdiv.core.internal.support.Quoting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Reads a flat value, or a list of {@code WHEN:VALUE} pillars. */
final class Curves {
  private static final double MAX_VOLATILITY = 10;

  /** A volatility is not taken to be rounded more coarsely than to whole points. */
  private static final double COARSEST_ROUNDING = 0.005;

  private record Pillar(Value when, double years, double value, Value written) {}

  private Curves() {}

  /** Reads zero rates. */
  static Curve rates(Value given, TimeScale scale) {
    return given.hasPairs()
        ? scale.onPillars(curve(pillars(given, scale, Curves::rate)))
        : Curve.flat(rate(flat(given)));
  }

  /**
   * Reads term volatilities. A fall of the total variance within the rounding of their digits is no
   * fall.
   */
  static Curve volatilities(Value given, TimeScale scale) {
    if (!given.hasPairs()) {
      return Curve.flat(volatility(flat(given)));
    }
    List<Pillar> pillars = pillars(given, scale, Curves::volatility);
    Curve curve = scale.onPillars(curve(pillars));
    double[] times = IntStream.range(0, curve.size()).mapToDouble(curve::time).toArray();
    double[] values = IntStream.range(0, curve.size()).mapToDouble(curve::value).toArray();
    double variance = 0;
    double leastVariance = 0;
    for (int i = 0, next = 0; i < values.length; i++, next++) {
      while (pillars.get(next).value != values[i]) {
        next++;
      }
      Pillar pillar = pillars.get(next);
      double rounding = rounding(pillar.written);
      double years = scale.clock().varianceYears(times[i]);
      if (values[i] >= 0 && square(values[i]) * years < variance * (1 - 1e-12)) {
        if (square(values[i] + rounding) * years < leastVariance) {
          throw new BadInput("total variance falls at " + pillar.when.text());
        }
        values[i] = Math.sqrt(variance / years);
      }
      variance = square(values[i]) * years;
      leastVariance = Math.max(leastVariance, square(Math.max(0, pillar.value - rounding)) * years);
    }
    return Curve.of(times, values);
  }

  private static List<Pillar> pillars(
      Value given, TimeScale scale, ToDoubleFunction<Value> reader) {
    List<Pillar> pillars = new ArrayList<>();
    Pairs.forEach(
        given,
        (when, value) -> {
          double years =
              tenor(when)
                  .orElseGet(() -> when.momentIfAny().map(scale::pillar).orElseGet(when::years));
          pillars.add(new Pillar(when, years, reader.applyAsDouble(value), value));
        });
    if (!(given.cell() instanceof Cell.Text)) {
      // A map has no order of its own.
      pillars.sort(Comparator.comparingDouble(Pillar::years));
    }
    for (int i = 0; i < pillars.size(); i++) {
      if (!(pillars.get(i).years > (i == 0 ? 0 : pillars.get(i - 1).years))) {
        throw new BadInput(
            "pillar times must be positive, finite and rising, and "
                + Quoting.quote(pillars.get(i).when.text())
                + " is not");
      }
    }
    return pillars;
  }

  /** Reads a tenor such as 7D, 2W, 3M or 1Y as years, unless the cell is none. */
  private static OptionalDouble tenor(Value when) {
    String text = when.cell() instanceof Cell.Text ? when.text() : "";
    int letter =
        text.length() < 2
            ? -1
            : "DWMY".indexOf(Character.toUpperCase(text.charAt(text.length() - 1)));
    double count = letter < 0 ? Double.NaN : Numbers.plain(text, 0, text.length() - 1);
    return Double.isNaN(count)
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            List.of(Unit.DAYS, Unit.WEEKS, Unit.MONTHS, Unit.PLAIN).get(letter).toYears(count));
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
  private static double rounding(Value written) {
    String value = written.text();
    Unit unit = written.unit();
    int mark = Math.max(value.indexOf('.'), value.indexOf(','));
    double half = 0.5;
    for (int i = mark + 1;
        mark >= 0 && i < value.length() && Character.isDigit(value.charAt(i));
        i++) {
      half /= 10;
    }
    return Math.min(
        COARSEST_ROUNDING,
        written.isPercentage() || unit == Unit.PERCENT
            ? half / 100
            : unit.isFraction() ? half / 1e4 : half);
  }

  private static Value flat(Value given) {
    if (given.unit().isTime()) {
      throw new BadInput("the heading's unit is one of time, which fits only a curve's pillars");
    }
    return given;
  }

  private static double rate(Value given) {
    return given.modestFraction("outside -1 to 1");
  }

  private static double volatility(Value given) {
    double value = given.fraction();
    if (value > MAX_VOLATILITY && !given.isShare()) {
      throw new BadInput(
          "above the limit of 10; for " + given.text() + " percent, write " + given.text() + "%");
    }
    return value;
  }

  private static double square(double value) {
    return value * value;
  }
}
