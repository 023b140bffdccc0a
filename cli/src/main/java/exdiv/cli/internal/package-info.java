/** The commands. Not part of the Java API. */
@NullMarked
package exdiv.cli.internal;

import org.jspecify.annotations.NullMarked;
