/**
 * Finite differences with dividend jumps. Not part of the API.
 *
 * <p>The unknown is the discounted value as a function of the deflated stock X. Its equation is the
 * spot equation without drift or discounting, ∂V/∂t + σ² X² V'' / 2 = 0, so that no volatility is
 * too low for central differences. Nothing here is shared with the engines that it checks.
 */
@NullMarked
package exdiv.fdm.internal;

import org.jspecify.annotations.NullMarked;
