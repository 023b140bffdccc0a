/**
 * The risk of a book of options and stock, by full revaluation. Start with {@link
 * exdiv.risk.ScenarioReport}.
 *
 * <p>Amounts are in the currency of the prices, for all of a position's units.
 */
@NullMarked
package exdiv.risk;

import org.jspecify.annotations.NullMarked;
