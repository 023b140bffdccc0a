/** Reads option chains, with each contract's own stock, day and market. */
@NullMarked
package exdiv.files.internal.chain;

import org.jspecify.annotations.NullMarked;
