package exdiv.pricer.internal.shared;

/** A place on a {@link Chart}, or a direction there. A unit is about the reach of one sample. */
record Site(double x, double y, double z) {
  /** Returns the direction to another site, per unit of the step that leads there. */
  Site slopeTo(Site moved, double step) {
    return new Site((moved.x - x) / step, (moved.y - y) / step, (moved.z - z) / step);
  }

  double dot(double alongX, double alongY, double alongZ) {
    return x * alongX + y * alongY + z * alongZ;
  }
}
