/**
 * A value at one time as a function of the stock. It takes a way to sample the value, and gives
 * polynomial panels with an error, and the result of one chance to exercise.
 */
@NullMarked
package exdiv.american.internal.table;

import org.jspecify.annotations.NullMarked;
