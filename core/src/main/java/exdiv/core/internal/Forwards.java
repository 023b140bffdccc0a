package exdiv.core.internal;

import exdiv.core.Curve;

/** Walks along a curve and gives its forward value between the pillars around the current time. */
final class Forwards {
  /** A pillar this close to another date (0.03 s) is that date, spelled with other digits. */
  private static final double SAME_DATE = 1e-9;

  private final Curve curve;
  private int pillar;

  Forwards(Curve curve) {
    this.curve = curve;
  }

  /** Moves to {@code start}; returns the next time the forward changes, at most {@code limit}. */
  double advance(double start, double limit) {
    int last = curve.size() - 1;
    while (pillar < last && curve.time(pillar) <= start + SAME_DATE) {
      pillar++;
    }
    return pillar < last && curve.time(pillar) < limit - SAME_DATE ? curve.time(pillar) : limit;
  }

  /** Returns the slope of value × time. */
  double forward() {
    return pillar == 0 ? curve.value(0) : slope(curve.value(pillar - 1), curve.value(pillar));
  }

  /** Returns the slope of value² × time. */
  double forwardOfSquare() {
    double after = curve.value(pillar);
    if (pillar == 0) {
      return after * after;
    }
    double before = curve.value(pillar - 1);
    return Math.max(0, slope(before * before, after * after));
  }

  private double slope(double before, double after) {
    double start = curve.time(pillar - 1);
    return after + (after - before) * start / (curve.time(pillar) - start);
  }
}
