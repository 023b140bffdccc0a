package exdiv.cli.internal.input;

import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.ExerciseStyle;
import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.OptionType;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads the parts of an option and its market from a row. */
public final class Fields {
  static final int MAX_DIVIDENDS = 10_000;
  private static final double MAX_EX_DATE = 1000;
  private static final double MAX_VOLATILITY = 10;
  private static final Set<String> NOTHING =
      Set.of("-", "--", "—", "–", "none", "n/a", "na", "nan", "null");

  private final Row row;
  private final Supplier<@Nullable LocalDate> fallbackDate;
  private @Nullable LocalDate valuationDate;

  /**
   * Starts on a row.
   *
   * @throws BadInput if the row is broken as a whole
   */
  public Fields(Row row) {
    this(row, () -> null);
  }

  Fields(Row row, Supplier<@Nullable LocalDate> fallbackDate) {
    row.requireWhole();
    this.row = row;
    this.fallbackDate = fallbackDate;
  }

  /**
   * Reads every flag that was given, so that a bad one ends the run instead of spoiling each row.
   *
   * @throws BadInput if one is bad
   */
  public static void check(Flags flags) {
    Map<Column, String> all =
        new EnumMap<>(
            Map.of(
                Column.TYPE,
                "call",
                Column.SPOT,
                "1",
                Column.STRIKE,
                "1",
                Column.EXPIRY,
                "1",
                Column.VOL,
                "0",
                Column.RATE,
                "0",
                Column.PRICE,
                "0"));
    Arrays.stream(Column.values())
        .filter(flags::has)
        .forEach(column -> all.put(column, flags.get(column)));
    // The file may yet bring the valuation date; any early one will do to read a flag's dates.
    Fields fields = new Fields(new Flags(all, flags.settings).asRow(), () -> LocalDate.EPOCH);
    fields.valuationDate();
    fields.option();
    fields.market(true);
    fields.price(Column.PRICE);
  }

  /** Returns the contract. */
  public Option option() {
    return option(row.required(Column.TYPE, (text, notation, divisor) -> type(text)));
  }

  /** Returns the market; without {@code withVolatility} its volatility is zero. */
  public Market market(boolean withVolatility) {
    Market.Builder market = Market.builder();
    row.required(Column.SPOT, (text, notation, divisor) -> market.spot(notation.money(text)));
    if (withVolatility) {
      row.required(
          Column.VOL,
          (text, notation, divisor) -> market.volatility(curve(text, notation, divisor, true)));
    } else {
      market.volatility(0);
    }
    readRates(market);
    if (row.has(Column.DIVIDENDS) && !isNothing(row.text(Column.DIVIDENDS))) {
      row.required(
          Column.DIVIDENDS,
          (text, notation, divisor) -> market.dividends(dividends(text, notation)));
    }
    return market.build();
  }

  /** Returns an option's price from a column. */
  public double price(Column column) {
    return row.required(column, (text, notation, divisor) -> price(text, notation));
  }

  /** Returns the row's own method, if it names one. */
  public Optional<Method> method() {
    return row.has(Column.METHOD)
        ? Optional.of(row.required(Column.METHOD, (text, notation, divisor) -> Method.named(text)))
        : Optional.empty();
  }

  Option option(OptionType type) {
    return option(type, strike(), row.required(Column.EXPIRY, this::expiry));
  }

  double strike() {
    return row.required(
        Column.STRIKE,
        (text, notation, divisor) -> Option.americanCall(notation.money(text), 0).strike());
  }

  Option option(OptionType type, double strike, double expiry) {
    return new Option(
        type,
        row.has(Column.STYLE)
            ? row.required(Column.STYLE, (text, notation, divisor) -> style(text))
            : ExerciseStyle.AMERICAN,
        strike,
        expiry);
  }

  void readRates(Market.Builder market) {
    row.required(
        Column.RATE,
        (text, notation, divisor) -> market.rate(curve(text, notation, divisor, false)));
    if (row.has(Column.YIELD)) {
      row.required(
          Column.YIELD,
          (text, notation, divisor) -> market.yield(curve(text, notation, divisor, false)));
    }
  }

  double expiry(String text, Notation notation, double divisor) {
    double years = notation.years(text, divisor, this::valuationDate);
    if (years < 0 && valuationDate != null && text.charAt(0) != '-') {
      throw new BadInput("it is before the valuation date, " + valuationDate);
    }
    return Option.americanCall(1, years + 0.0).expiry();
  }

  @Nullable LocalDate valuationDate() {
    if (valuationDate == null) {
      LocalDate given = row.valuationDate();
      valuationDate = given != null ? given : fallbackDate.get();
    }
    return valuationDate;
  }

  /** Returns whether a cell spells out that it is empty. */
  static boolean isNothing(String text) {
    return text.isEmpty()
        || (text.length() <= 4 && NOTHING.contains(text.toLowerCase(Locale.ROOT)));
  }

  static double price(String text, Notation notation) {
    double price = notation.money(text);
    if (!(price >= 0 && price < Double.POSITIVE_INFINITY)) {
      throw new BadInput("must be finite and not negative");
    }
    return price;
  }

  /**
   * A spreadsheet's day number, read as years, would put the dividend silently after every expiry.
   */
  static double exDate(
      String text, Notation notation, double divisor, Supplier<@Nullable LocalDate> valuationDate) {
    double years = notation.years(text, divisor, valuationDate);
    if (years > MAX_EX_DATE) {
      throw new BadInput("more than 1,000 years away; write a date like 2027-03-15");
    }
    return years;
  }

  static OptionType type(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "call", "c", "calls" -> OptionType.CALL;
      case "put", "p", "puts" -> OptionType.PUT;
      default -> throw new BadInput("must be call or put");
    };
  }

  /** Reads 0.6, 1.2% or 0.3+0.6%. */
  static Dividend dividend(double time, String amount, ToDoubleFunction<String> cashReader) {
    int plus = amount.indexOf('+', 1);
    while (plus > 0 && Character.toLowerCase(amount.charAt(plus - 1)) == 'e') {
      plus = amount.indexOf('+', plus + 1);
    }
    String first = plus < 0 ? amount : Cells.trim(amount.substring(0, plus));
    String second = plus < 0 ? null : Cells.trim(amount.substring(plus + 1));
    if (second != null && Notation.isPercentage(first) == Notation.isPercentage(second)) {
      throw new BadInput("a sum must be one cash amount and one percentage, such as 0.3+0.6%");
    }
    String cash = Notation.isPercentage(first) ? second : first;
    String proportion = Notation.isPercentage(first) ? first : second;
    try {
      return new Dividend(
          time,
          cash == null ? 0 : cashReader.applyAsDouble(cash),
          proportion == null ? 0 : Notation.percentage(proportion));
    } catch (InvalidInputException e) {
      throw new BadInput(e.reason());
    }
  }

  private static ExerciseStyle style(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "american", "a", "am" -> ExerciseStyle.AMERICAN;
      case "european", "e", "eu" -> ExerciseStyle.EUROPEAN;
      default -> throw new BadInput("must be american or european");
    };
  }

  private List<Dividend> dividends(String text, Notation notation) {
    List<Dividend> dividends = new ArrayList<>();
    // A spreadsheet leaves a list's own decimal points alone, whatever it does to plain numbers.
    boolean pointsOnly = text.indexOf(',') < 0;
    Notation inList =
        pointsOnly
            ? new Notation(InputSettings.DecimalMark.POINT, true, notation.order())
            : notation;
    Pairs.forEach(
        text,
        (when, amount) -> {
          if (dividends.size() == MAX_DIVIDENDS) {
            throw new BadInput("the limit of 10,000 dividends is passed");
          }
          dividends.add(
              dividend(exDate(when, notation, 1, this::valuationDate), amount, inList::money));
        });
    return dividends;
  }

  private Curve curve(String text, Notation notation, double divisor, boolean volatility) {
    if (text.indexOf(':') < 0) {
      return Curve.flat(fraction(text, divisor, volatility));
    }
    DoubleStream.Builder times = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    Pairs.forEach(
        text,
        (when, value) -> {
          times.add(notation.years(when, 1, this::valuationDate));
          values.add(fraction(value, divisor, volatility));
        });
    return Curve.of(times.build().toArray(), values.build().toArray());
  }

  private static double fraction(String text, double divisor, boolean volatility) {
    if (Notation.isPercentage(text)) {
      return Notation.percentage(text);
    }
    double value = Numbers.small(text);
    if (divisor == 1 && (volatility ? value > MAX_VOLATILITY : Math.abs(value) > 1)) {
      throw new BadInput(
          (volatility ? "above the limit of 10" : "outside -1 to 1")
              + "; for "
              + text
              + " percent, write "
              + text
              + "%");
    }
    return Notation.divided(value, divisor);
  }
}
