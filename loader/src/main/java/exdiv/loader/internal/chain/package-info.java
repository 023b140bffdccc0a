/** Reads a chain's contracts and their markets. */
@NullMarked
package exdiv.loader.internal.chain;

import org.jspecify.annotations.NullMarked;
