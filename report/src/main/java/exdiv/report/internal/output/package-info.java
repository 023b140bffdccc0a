/** Writes tables of results, to a stream or to a file that appears whole. */
@NullMarked
package exdiv.report.internal.output;

import org.jspecify.annotations.NullMarked;
