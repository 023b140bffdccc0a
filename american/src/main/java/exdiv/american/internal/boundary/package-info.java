/** One period's boundary, put together from its openings and segments. */
@NullMarked
package exdiv.american.internal.boundary;

import org.jspecify.annotations.NullMarked;
