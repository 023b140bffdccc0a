/** Option files. */
@NullMarked
package exdiv.loader.internal.option;

import org.jspecify.annotations.NullMarked;
