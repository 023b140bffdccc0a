/** Draws figures. */
@NullMarked
package exdiv.files.internal.plot;

import org.jspecify.annotations.NullMarked;
