/** One expiry's smile: a spline, and its fit under the conditions of no arbitrage. */
@NullMarked
package exdiv.surface.internal.smile;

import org.jspecify.annotations.NullMarked;
