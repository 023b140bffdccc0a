/** Turns bytes into lines and cells, and cells into numbers and dates, as people write them. */
@NullMarked
package exdiv.files.internal.text;

import org.jspecify.annotations.NullMarked;
