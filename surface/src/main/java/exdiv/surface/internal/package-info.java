/** The surface, and how it is fitted. Not part of the API. */
@NullMarked
package exdiv.surface.internal;

import org.jspecify.annotations.NullMarked;
