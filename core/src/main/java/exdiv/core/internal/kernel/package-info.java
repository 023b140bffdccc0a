/** The inner loops, on vector lanes and in scalar form. Not part of the API. */
@NullMarked
package exdiv.core.internal.kernel;

import org.jspecify.annotations.NullMarked;
