/**
 * The equation within one period. It takes the continuation value at the period's end, finds the
 * exercise boundary, and gives the continuation value at the period's start.
 */
@NullMarked
package exdiv.american.internal.boundary;

import org.jspecify.annotations.NullMarked;
