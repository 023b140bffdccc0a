/** The entry point: prices, Greeks, implied volatilities, exercise boundaries and chains. */
@NullMarked
package exdiv.pricer;

import org.jspecify.annotations.NullMarked;
