package exdiv.validation.internal;

import exdiv.columns.internal.option.OptionRow;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Row;
import exdiv.core.DividendModel;
import exdiv.core.ExerciseTimes;
import exdiv.core.Market;
import exdiv.core.Option;
import org.jspecify.annotations.Nullable;

/**
 * An option on a market, with what is known of its value.
 *
 * @param id its name
 * @param option the contract
 * @param market the market
 * @param reference null if it has to be computed
 */
public record Case(String id, Option option, Market market, @Nullable Reference reference) {
  /**
   * A value from outside the method under test, in currency.
   *
   * @param price the value
   * @param uncertainty how far it may itself be off
   */
  public record Reference(double price, double uncertainty) {
    /**
     * Takes a file's columns; its uncertainty is the change from a coarser grid, so it counts
     * twice.
     */
    public static Reference ofColumns(double price, double refUncertainty) {
      return new Reference(price, 2 * refUncertainty);
    }
  }

  /** Reads a row of an option file, with its reference if it has one. */
  public static Case of(OptionRow fields) {
    Row row = fields.row();
    Reference reference =
        row.has(Column.REF_PRICE)
            ? Reference.ofColumns(
                fields.price(Column.REF_PRICE),
                row.has(Column.REF_UNCERTAINTY) ? fields.price(Column.REF_UNCERTAINTY) : 0)
            : null;
    Option option = fields.option();
    return new Case(row.id(), option, fields.marketWithVolatility(option).orElseThrow(), reference);
  }

  /**
   * Returns the option in the spot model and with exercise at any instant, and so without its
   * reference.
   */
  Case plain() {
    return new Case(
        id,
        option,
        market.toBuilder()
            .dividendModel(DividendModel.SPOT)
            .exerciseTimes(ExerciseTimes.anyTime())
            .build(),
        null);
  }
}
