/** Reads books, brokers' exports and scenarios. */
@NullMarked
package exdiv.loader.internal.book;

import org.jspecify.annotations.NullMarked;
