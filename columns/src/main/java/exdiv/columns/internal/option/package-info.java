/** Reads a contract and its market from a row. */
@NullMarked
package exdiv.columns.internal.option;

import org.jspecify.annotations.NullMarked;
