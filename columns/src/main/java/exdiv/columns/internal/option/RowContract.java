package exdiv.columns.internal.option;

import exdiv.calendar.internal.IndexRoot;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.columns.internal.text.Digits;
import exdiv.columns.internal.text.Moment;
import exdiv.columns.internal.text.Value;
import exdiv.core.ExerciseStyle;
import exdiv.core.InvalidInputException;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.TradingClock;
import exdiv.core.internal.Limits;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/**
 * A contract's terms, from all that a row says: its cells, its symbol and its root. Every command
 * reads them here. Where two of those contradict each other, the row is refused.
 */
public final class RowContract {
  /** A symbol's strike is rounded to a cent. */
  private static final double SAME_STRIKE = 0.006;

  private final Row row;
  private final Optional<ContractSymbol> symbol;
  private final String root;

  /** Starts on a row whose symbol stands in one of the usual columns, if it has one. */
  public RowContract(Row row) {
    this(row, Cell.Text.EMPTY);
  }

  /** Does the same, but looks for the symbol in another cell first. */
  public RowContract(Row row, Cell first) {
    this.row = row;
    Optional<ContractSymbol> found = ContractSymbol.read(first);
    for (Column column : List.of(Column.OCC_SYMBOL, Column.ID, Column.UNDERLYING)) {
      found = found.isPresent() ? found : ContractSymbol.read(row.cell(column));
    }
    symbol = found;
    root = found.isPresent() ? found.get().root() : row.cell(Column.ROOT).text();
  }

  /** Reads call or put. */
  public static OptionType type(Value given) {
    return switch (given.word()) {
      case "call", "c", "calls" -> OptionType.CALL;
      case "put", "p", "puts" -> OptionType.PUT;
      default -> throw new BadInput("must be call or put");
    };
  }

  /** Returns call or put. */
  public OptionType type() {
    // An export's type may only say that the row is an option.
    return symbol.isPresent()
            && (row.cell(Column.TYPE).isNothing()
                || row.cell(Column.TYPE).text().toLowerCase(Locale.ROOT).contains("opt"))
        ? symbol.get().type()
        : row.required(Column.TYPE, RowContract::type);
  }

  /** Returns the symbol, if the row has one. */
  public Optional<ContractSymbol> symbol() {
    return symbol;
  }

  /** Returns the name of the stock or the index; empty if the row has none. */
  public String underlying() {
    // In some files the column 'underlying' holds the spot.
    Cell named =
        row.header().indexOf(Column.UNDERLYING) == row.header().indexOf(Column.SPOT)
            ? Cell.Text.EMPTY
            : row.cell(Column.UNDERLYING);
    if (named.isNothing()) {
      return symbol
          .map(ContractSymbol::underlying)
          .orElse(row.settings().has(Column.UNDERLYING) ? row.text(Column.UNDERLYING) : "");
    }
    return ContractSymbol.read(named).map(ContractSymbol::underlying).orElse(named.text());
  }

  /** Returns the strike. A percentage is one of the spot. */
  public double strike(DoubleSupplier spot) {
    if (symbol.isPresent() && row.cell(Column.STRIKE).isNothing()) {
      double strike =
          symbol.get().strikeNear(symbol.get().strikes().size() > 1 ? spot.getAsDouble() : 1);
      return row.located(() -> Limits.positive("strike", strike));
    }
    return row.required(Column.STRIKE, given -> Limits.positive("strike", amount(given, spot)));
  }

  /** Reads an amount, which may be written as a share of the spot. */
  public static double amount(Value given, DoubleSupplier spot) {
    return given.isShare() ? spot.getAsDouble() * given.fraction() : given.money();
  }

  /** Returns the years to expiry, unless it is past. */
  public double expiry(TimeScale scale) {
    return withExpiry(
        scale,
        years -> {
          if (years < 0) {
            throw new BadInput(
                "it is before the valuation date, "
                    + scale.valuation().map(Moment::toString).orElse(""));
          }
          return Limits.expiry(years + 0.0);
        });
  }

  /** Returns whether the expiry is a date that is past. */
  public boolean hasExpired(TimeScale scale) {
    return withExpiry(scale, years -> years) < 0;
  }

  /**
   * Returns the contract, after holding its terms to the symbol.
   *
   * @param underlying the name that the row's stock or index goes by
   * @param usual the style of a row that names none and is on no known index
   */
  public Option option(
      OptionType type, double strike, double expiry, String underlying, ExerciseStyle usual) {
    if (ContractSymbol.isAdjusted(root)) {
      throw adjusted(row);
    }
    if (symbol.isPresent() && Math.abs(symbol.get().strikeNear(strike) - strike) > SAME_STRIKE) {
      throw row.fault(
          "strike "
              + Digits.result(strike)
              + " is not that of the contract's symbol, "
              + Digits.result(symbol.get().strikeNear(strike)));
    }
    if (symbol.isPresent() && symbol.get().type() != type) {
      throw row.fault(
          "the type is not that of the symbol, which is a "
              + symbol.get().type().name().toLowerCase(Locale.ROOT));
    }
    return new Option(type, style(underlying, usual), strike, expiry);
  }

  /** Returns the fault of a row whose contract is adjusted. */
  public static BadInput adjusted(Row row) {
    return row.fault(
        "an adjusted contract: a corporate action has changed what it delivers, so it is not priced as a standard one");
  }

  static ExerciseStyle style(Value given) {
    return switch (given.word()) {
      case "american", "a", "am" -> ExerciseStyle.AMERICAN;
      case "european", "e", "eu" -> ExerciseStyle.EUROPEAN;
      default -> throw new BadInput("must be american or european");
    };
  }

  static IndexRoot.Settlement settlement(Value given) {
    return switch (given.word()) {
      case "am", "a", "open", "morning", "1", "true" -> IndexRoot.Settlement.AM;
      case "pm", "p", "close", "afternoon", "0", "false" -> IndexRoot.Settlement.PM;
      default -> throw new BadInput("must be am or pm");
    };
  }

  private ExerciseStyle style(String underlying, ExerciseStyle usual) {
    if (row.has(Column.STYLE)) {
      return row.required(Column.STYLE, RowContract::style);
    }
    Optional<IndexRoot> index = IndexRoot.of(root).or(() -> IndexRoot.of(underlying));
    if (index.isEmpty()) {
      return usual;
    }
    row.notices()
        .add(
            "options on "
                + index.get().index()
                + " are European, and are priced so; `style` or a style column overrides that");
    if (root.isEmpty()
        && index.get().settlement() == IndexRoot.Settlement.AM
        && !row.hasSome(Column.SETTLEMENT)) {
      row.notices()
          .add(
              "some options on "
                  + index.get().index()
                  + " are settled at the open, but no symbol says which; an expiry without a time is the close, unless `settlement=am` or a settlement column says otherwise");
    }
    return ExerciseStyle.EUROPEAN;
  }

  private double withExpiry(TimeScale scale, DoubleUnaryOperator check) {
    boolean morning =
        row.optional(Column.SETTLEMENT, RowContract::settlement)
            .or(() -> IndexRoot.of(root).map(IndexRoot::settlement))
            .equals(Optional.of(IndexRoot.Settlement.AM));
    if (symbol.isPresent() && row.cell(Column.EXPIRY).isNothing()) {
      LocalDate day = symbol.get().expiry();
      try {
        return check.applyAsDouble(
            morning ? scale.morningExpiry(day) : scale.expiry(Moment.of(day)));
      } catch (BadInput | InvalidInputException e) {
        throw row.fault("the symbol's expiry, " + day + ": " + BadInput.causeOf(e));
      }
    }
    return row.required(
        Column.EXPIRY,
        given -> {
          Optional<Moment> when = given.momentIfAny();
          if (when.isEmpty() && symbol.isPresent() && scale.clock() instanceof TradingClock) {
            // A count of days has no place on a calendar, but the symbol has the date.
            when = Optional.of(Moment.of(symbol.get().expiry()));
          }
          if (when.isEmpty()) {
            scale.requireYears("an expiry");
            return Limits.expiry(given.years() + 0.0);
          }
          LocalDate day = lastDay(when.get().date(), morning);
          return check.applyAsDouble(
              morning && !when.get().hasTime()
                  ? scale.morningExpiry(day)
                  : scale.expiry(when.get()));
        });
  }

  /**
   * Returns the day of expiry, after holding it to the symbol's. Until 2015 either might be the
   * Saturday after the last trading day, and a row may have the Thursday on which a morning's
   * contract stops trading.
   */
  private LocalDate lastDay(LocalDate written, boolean morning) {
    LocalDate named = symbol.map(ContractSymbol::expiry).orElse(written);
    long later = named.toEpochDay() - written.toEpochDay();
    if (morning && later == 1) {
      return named;
    }
    if (later != 0
        && !(Math.abs(later) <= 2
            && (later > 0 ? named : written).getDayOfWeek() == DayOfWeek.SATURDAY)) {
      throw new BadInput("it is not the expiry of the contract's symbol, " + named);
    }
    return written;
  }
}
