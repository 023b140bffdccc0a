/**
 * The formulas that the paper compares its expansions with. Each takes the cash dividends and gives
 * a price.
 */
@NullMarked
package exdiv.european.internal.comparison;

import org.jspecify.annotations.NullMarked;
