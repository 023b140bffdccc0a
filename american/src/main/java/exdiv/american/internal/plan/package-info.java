/**
 * What is settled before solving. It takes a timeline and an option, and gives the periods, the
 * prices that the stock can reach, and the periods and ex-dates at which anybody may exercise.
 */
@NullMarked
package exdiv.american.internal.plan;

import org.jspecify.annotations.NullMarked;
