/** Prices whole columns of options at once, on all cores. Start with {@link exdiv.batch.Batch}. */
@NullMarked
package exdiv.batch;

import org.jspecify.annotations.NullMarked;
