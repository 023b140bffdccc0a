package exdiv.core.internal;

/** A solved exercise boundary. */
public interface RegionSource {
  /**
   * Returns where the holder exercises, {@code tau} years before the end of a period. At zero, that
   * is just before the dividend.
   */
  ExerciseRegion at(int period, double tau);
}
