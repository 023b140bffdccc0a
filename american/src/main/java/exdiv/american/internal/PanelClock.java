package exdiv.american.internal;

/** A panel's time as a polynomial: τ(z) = start + z (c1 + z (c2 + z c3)). */
record PanelClock(double start, double span, double age, double c1, double c2, double c3) {
  static PanelClock of(double start, double span, double age) {
    if (age == 0) {
      return new PanelClock(start, span, 0, 0, 0, span);
    }
    double growth = Math.cbrt(1 + span / age) - 1;
    double scale = span / (3 + growth * (3 + growth));
    return new PanelClock(start, span, age, 3 * scale, 3 * scale * growth, scale * growth * growth);
  }

  /** Returns the τ between the panel's start and z. */
  double elapsed(double z) {
    return z * (c1 + z * (c2 + z * c3));
  }

  /** Returns dτ/dz. */
  double speed(double z) {
    return c1 + z * (2 * c2 + 3 * z * c3);
  }
}
