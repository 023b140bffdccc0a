/** Contracts, market data and results: immutable values that threads can share. */
@NullMarked
package exdiv.core;

import org.jspecify.annotations.NullMarked;
