/**
 * Takes a row of an option file and gives its row of results, for the command line, batches and
 * Spark alike.
 */
@NullMarked
package exdiv.batch.internal;

import org.jspecify.annotations.NullMarked;
