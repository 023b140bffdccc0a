/** Exercise regions with two edges. */
@NullMarked
package exdiv.american.internal.band;

import org.jspecify.annotations.NullMarked;
