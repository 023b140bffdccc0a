/** Today's value over a range of spots, from one solution. */
@NullMarked
package exdiv.pricer.internal.spots;

import org.jspecify.annotations.NullMarked;
