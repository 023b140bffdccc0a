/** Turns files as people save them into checked values. */
@NullMarked
package exdiv.cli.internal.input;

import org.jspecify.annotations.NullMarked;
