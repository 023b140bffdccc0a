/** The input columns, where a header has them, and one row of them. */
@NullMarked
package exdiv.columns.internal.row;

import org.jspecify.annotations.NullMarked;
