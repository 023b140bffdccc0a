/**
 * Turns rows into options and markets, and reads the files of dividends, rates, spots and holidays.
 */
@NullMarked
package exdiv.files.internal.market;

import org.jspecify.annotations.NullMarked;
