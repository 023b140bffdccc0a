/** Sends an option to a method, and chooses one where none is named. */
@NullMarked
package exdiv.pricer.internal.engine;

import org.jspecify.annotations.NullMarked;
