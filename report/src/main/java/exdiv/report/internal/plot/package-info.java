/** Draws figures. */
@NullMarked
package exdiv.report.internal.plot;

import org.jspecify.annotations.NullMarked;
