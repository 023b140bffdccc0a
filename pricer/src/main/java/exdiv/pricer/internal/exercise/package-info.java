/** The exercise boundary, and today's decision. */
@NullMarked
package exdiv.pricer.internal.exercise;

import org.jspecify.annotations.NullMarked;
