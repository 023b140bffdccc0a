package exdiv.american.internal.segment;

/**
 * A segment's time as a polynomial: τ(z) = start + z (c1 + z (c2 + z c3)).
 *
 * <p>Time runs as the cube of z from an origin {@code age} before the segment. A boundary starts
 * like √(τ ln τ) at a kink and like √(−ln τ) after a dead zone; the cube flattens both.
 */
public record SegmentClock(double start, double span, double age, double c1, double c2, double c3) {
  public static SegmentClock of(double start, double span, double age) {
    if (age == 0) {
      return new SegmentClock(start, span, 0, 0, 0, span);
    }
    double growth = Math.cbrt(1 + span / age) - 1;
    double scale = span / (3 + growth * (3 + growth));
    return new SegmentClock(
        start, span, age, 3 * scale, 3 * scale * growth, scale * growth * growth);
  }

  /** Returns the τ between the segment's start and z. */
  public double elapsed(double z) {
    return z * (c1 + z * (c2 + z * c3));
  }

  /** Returns dτ/dz. */
  public double speed(double z) {
    return c1 + z * (2 * c2 + 3 * z * c3);
  }
}
