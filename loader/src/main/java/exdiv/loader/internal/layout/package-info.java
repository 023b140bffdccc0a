/** One file for each vendor of chains. */
@NullMarked
package exdiv.loader.internal.layout;

import org.jspecify.annotations.NullMarked;
