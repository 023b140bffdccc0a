/** The Greeks of second order, and those of single dividends. */
@NullMarked
package exdiv.pricer.internal.greeks;

import org.jspecify.annotations.NullMarked;
