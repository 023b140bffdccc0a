/** Finds the header and the rows of a CSV, JSON or workbook file, and what each column is. */
@NullMarked
package exdiv.files.internal.table;

import org.jspecify.annotations.NullMarked;
