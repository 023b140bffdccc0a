/** A whole chain's volatilities, Greeks, borrow costs, dividends and exercise decisions. */
@NullMarked
package exdiv.chain;

import org.jspecify.annotations.NullMarked;
