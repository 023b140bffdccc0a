/** Writes results as CSV, JSON and tables. */
@NullMarked
package exdiv.files.internal.output;

import org.jspecify.annotations.NullMarked;
