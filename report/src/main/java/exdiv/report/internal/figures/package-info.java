/** The figure of each kind of result. */
@NullMarked
package exdiv.report.internal.figures;

import org.jspecify.annotations.NullMarked;
