/** Fits borrow costs and dividends to calls and puts near the money. */
@NullMarked
package exdiv.pricer.internal.fit;

import org.jspecify.annotations.NullMarked;
