/** Cells, and the numbers, dates and lists that they spell. */
@NullMarked
package exdiv.columns.internal.text;

import org.jspecify.annotations.NullMarked;
