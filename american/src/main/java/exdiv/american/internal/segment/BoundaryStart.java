package exdiv.american.internal.segment;

/**
 * The point from which a boundary is followed back in time.
 *
 * @param tau its time
 * @param level its level
 * @param age the τ since the boundary was last singular; 0 at a kink or an opening
 */
public record BoundaryStart(double tau, double level, double age) {}
