/** The files of dividends, spots, rates, holidays and fitted markets. */
@NullMarked
package exdiv.loader.internal.market;

import org.jspecify.annotations.NullMarked;
