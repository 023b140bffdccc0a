/**
 * Le Floc'h's expansions. They take a timeline, and give European prices with their Greeks, the
 * distribution function of the stock, and a bound on their own truncation.
 */
@NullMarked
package exdiv.european.internal.expansion;

import org.jspecify.annotations.NullMarked;
