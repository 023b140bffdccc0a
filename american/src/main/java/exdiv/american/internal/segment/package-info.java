/** Solves the boundary by collocation, one segment of time after another. */
@NullMarked
package exdiv.american.internal.segment;

import org.jspecify.annotations.NullMarked;
