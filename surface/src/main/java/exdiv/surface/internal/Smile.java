package exdiv.surface.internal;

import exdiv.surface.internal.smile.Spline;

/**
 * One expiry of a surface.
 *
 * @param expiry in years
 * @param variance the total variance, events included, against the log-moneyness
 * @param lowestStrike of the two-sided quotes that it was fitted to
 * @param highestStrike likewise
 */
public record Smile(double expiry, Spline variance, double lowestStrike, double highestStrike) {}
