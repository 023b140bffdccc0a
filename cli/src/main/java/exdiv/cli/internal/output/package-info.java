/** Writes results as CSV, JSON, tables and plots. */
@NullMarked
package exdiv.cli.internal.output;

import org.jspecify.annotations.NullMarked;
