/**
 * The inner loops: they take claims, polynomials and flows within one period, and add their
 * lognormal expectations at a few prices. Each has a scalar form and a vector twin.
 */
@NullMarked
package exdiv.american.internal.kernel;

import org.jspecify.annotations.NullMarked;
