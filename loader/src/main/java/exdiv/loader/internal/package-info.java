/** What a run is told besides its rows. Not part of the API. */
@NullMarked
package exdiv.loader.internal;

import org.jspecify.annotations.NullMarked;
