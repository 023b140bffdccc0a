package exdiv.core.internal;

import exdiv.core.Curve;
import exdiv.core.MarketClock;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Walks along a curve and gives its forward value between the pillars around the current time. The
 * total, value × years for a rate and value² × years for a volatility, is linear in the clock's
 * years between pillars.
 */
public final class Forwards {
  /** A time this close to another (0.03 s) is that time, spelled with other digits. */
  public static final double SAME_DATE = 1e-9;

  private enum Kind {
    RATE,
    VARIANCE
  }

  private final Curve curve;
  private final MarketClock clock;
  private final Kind kind;
  private int pillar;

  // The last pillar up to the current one at which the clock had moved.
  private double years;
  private double value;

  private double forward;
  private double forwardOfSquare;

  private Forwards(Curve curve, MarketClock clock, Kind kind) {
    this.curve = curve;
    this.clock = clock;
    this.kind = kind;
    value = curve.value(0);
    years = curve.size() == 1 ? 0 : years(curve.time(0));
    forward = value;
    forwardOfSquare = value * value;
  }

  /** Starts on zero rates. */
  public static Forwards ofRates(Curve curve, MarketClock clock) {
    return new Forwards(curve, clock, Kind.RATE);
  }

  /** Starts on term volatilities. */
  public static Forwards ofVariances(Curve curve, MarketClock clock) {
    return new Forwards(curve, clock, Kind.VARIANCE);
  }

  /** Returns the curve with the same forward values that starts at a later time. */
  public Curve after(double start) {
    double[] times = new double[curve.size()];
    double[] values = new double[curve.size()];
    int count = 0;
    double total = 0;
    double origin = years(start);
    for (double from = start; from < Double.POSITIVE_INFINITY; count++) {
      double next = advance(from, Double.POSITIVE_INFINITY);
      double to = Double.isFinite(next) ? next : from + 1;
      double slope = kind == Kind.RATE ? forward : forwardOfSquare;
      total += slope * (years(to) - years(from));
      double mean = count > 0 && years(to) > origin ? total / (years(to) - origin) : slope;
      times[count] = to - start;
      values[count] = kind == Kind.RATE ? mean : Math.sqrt(mean);
      from = next;
    }
    return count == 1
        ? Curve.flat(values[0])
        : Curve.of(Arrays.copyOf(times, count), Arrays.copyOf(values, count));
  }

  /** Returns the zero rates whose forward values are the sum of two curves'. */
  public static Curve sum(Curve one, Curve other, MarketClock clock) {
    if (one.size() == 1 && other.size() == 1) {
      return Curve.flat(one.value(0) + other.value(0));
    }
    Forwards first = ofRates(one, clock);
    Forwards second = ofRates(other, clock);
    DoubleStream.Builder times = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    double total = 0;
    for (double from = 0; from < Double.POSITIVE_INFINITY; ) {
      double next = first.advance(from, second.advance(from, Double.POSITIVE_INFINITY));
      double to = Double.isFinite(next) ? next : from + 1;
      double forward = first.forward + second.forward;
      total += forward * (clock.interestYears(to) - clock.interestYears(from));
      times.add(to);
      values.add(clock.interestYears(to) > 0 ? total / clock.interestYears(to) : forward);
      from = next;
    }
    return Curve.of(times.build().toArray(), values.build().toArray());
  }

  /** Returns the integral of the forward rate between two times, over the clock's years. */
  public double integral(double from, double to) {
    double total = 0;
    for (double start = from; start < to; ) {
      double end = advance(start, to);
      total += forward * (years(end) - years(start));
      start = end;
    }
    return total;
  }

  /** Moves to {@code start}; returns the next time the forward changes, at most {@code limit}. */
  double advance(double start, double limit) {
    int last = curve.size() - 1;
    while (pillar < last && curve.time(pillar) <= start + SAME_DATE) {
      double nextYears = years(curve.time(++pillar));
      if (nextYears > years) {
        double next = curve.value(pillar);
        double lever = years / (nextYears - years);
        forward = next + (next - value) * lever;
        forwardOfSquare = Math.max(0, next * next + (next * next - value * value) * lever);
        years = nextYears;
        value = next;
      }
    }
    return pillar < last && curve.time(pillar) < limit - SAME_DATE ? curve.time(pillar) : limit;
  }

  /** Returns the slope of value × years. */
  double forward() {
    return forward;
  }

  /** Returns the slope of value² × years. */
  double forwardOfSquare() {
    return forwardOfSquare;
  }

  private double years(double time) {
    return kind == Kind.RATE ? clock.interestYears(time) : clock.varianceYears(time);
  }
}
