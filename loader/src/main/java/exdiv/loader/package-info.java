/** Reads chains, books and markets from files as vendors and brokers write them. */
@NullMarked
package exdiv.loader;

import org.jspecify.annotations.NullMarked;
