/** The columns of every result, laid out once for the command line, Python and Spark. */
@NullMarked
package exdiv.batch.internal.schema;

import org.jspecify.annotations.NullMarked;
