/** A volatility surface that is fitted to a chain, and the market that it gives any option. */
@NullMarked
package exdiv.surface;

import org.jspecify.annotations.NullMarked;
