/** Finds the volatility that gives a price. */
@NullMarked
package exdiv.pricer.internal.implied;

import org.jspecify.annotations.NullMarked;
