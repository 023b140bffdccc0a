package exdiv.core;

/** When the holder may exercise. */
public enum ExerciseStyle {
  /** At any time up to expiry, including the instant before an ex-date. */
  AMERICAN,
  /** At expiry only, after any dividend of that date. */
  EUROPEAN
}
