package exdiv.files.internal.market;

import exdiv.calendar.ExchangeCalendar;
import exdiv.calendar.ExchangeTime;
import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.ExerciseStyle;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.VolatilityEvent;
import exdiv.core.internal.Forwards;
import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Flags;
import exdiv.files.internal.table.Row;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.Moment;
import exdiv.files.internal.text.Notation;
import exdiv.files.internal.text.Unit;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the parts of an option and its market from a row. */
public final class Fields {
  private final Row row;
  private final Calendars calendars;
  private final Supplier<Optional<Moment>> valuation;
  private @Nullable TimeScale scale;
  private @Nullable Moment valuedAt;

  /**
   * Starts on a row whose valuation date is the flag's, or else its own.
   *
   * @throws BadInput if the row is broken as a whole
   */
  public Fields(Row row, Calendars calendars) {
    this(row, calendars, Optional::empty);
  }

  /** Does the same with a valuation date for a row that has none. */
  public Fields(Row row, Calendars calendars, Supplier<Optional<Moment>> fallback) {
    row.requireWhole();
    this.row = row;
    this.calendars = calendars;
    valuation =
        () -> {
          if (valuedAt == null) {
            valuedAt =
                row.has(Column.VALUATION_DATE)
                    ? row.overridden(
                        Column.VALUATION_DATE, (text, notation, unit) -> notation.moment(text))
                    : fallback.get().orElse(null);
          }
          return Optional.ofNullable(valuedAt);
        };
  }

  /** Starts on a row whose quotes were taken at a known time. */
  public static Fields at(Row row, Calendars calendars, Moment valuation) {
    Fields fields = new Fields(row, calendars);
    fields.valuedAt = valuation;
    return fields;
  }

  /** Starts on a row whose time scale is known. */
  public static Fields on(Row row, TimeScale scale) {
    Fields fields = new Fields(row, Calendars.STANDARD, () -> scale.today().map(Moment::of));
    fields.scale = scale;
    return fields;
  }

  /**
   * Reads every flag that was given, so that a bad one ends the run instead of spoiling each row.
   *
   * @throws BadInput if one is bad
   */
  public static void check(Flags flags, Calendars calendars) {
    Map<Column, String> standIns =
        new EnumMap<>(
            Map.of(
                Column.TYPE,
                "call",
                Column.SPOT,
                "1",
                Column.STRIKE,
                "1",
                Column.VOL,
                "0",
                Column.RATE,
                "0",
                Column.PRICE,
                "0"));
    if (flags.has(Column.FORWARD)) {
      standIns.remove(Column.SPOT);
    }
    standIns.keySet().removeIf(flags::has);
    // The file may yet bring the valuation date and the calendar; an early day will do to read a
    // flag's dates.
    Row row = flags.with(standIns).silent().asRow();
    if (flags.has(Column.TRADING_SHARE)) {
      var unused =
          row.required(Column.TRADING_SHARE, (text, notation, unit) -> tradingShare(text, unit));
    }
    if (flags.has(Column.CALENDAR)) {
      var unused = row.required(Column.CALENDAR, (text, notation, unit) -> calendars.named(text));
    }
    boolean dated = flags.has(Column.VALUATION_DATE);
    Fields fields =
        new Fields(
            dated ? row : flags.with(standIns).with(Map.of(Column.CALENDAR, "")).silent().asRow(),
            calendars,
            () -> Optional.of(Moment.of(LocalDate.EPOCH)));
    var unusedDate = fields.valuation();
    var unusedOption =
        fields.option(
            fields.type(), fields.strike(), flags.has(Column.EXPIRY) ? fields.expiry() : 0);
    var unusedMarket = fields.marketWithVolatility();
    var unusedPrice = fields.price(Column.PRICE);
  }

  /** Returns the row. */
  public Row row() {
    return row;
  }

  /** Returns the contract. */
  public Option option() {
    return option(type(), strike(), expiry());
  }

  /** Returns a contract in the row's style. */
  public Option option(OptionType type, double strike, double expiry) {
    return new Option(
        type,
        row.has(Column.STYLE)
            ? row.required(Column.STYLE, (text, notation, unit) -> style(text))
            : ExerciseStyle.AMERICAN,
        strike,
        expiry);
  }

  /** Returns the market with the row's volatility. */
  public Market marketWithVolatility() {
    Market.Builder market = Market.builder().clock(scale().clock());
    readSpot(market);
    row.required(
        Column.VOL,
        (text, notation, unit) ->
            market.volatility(Curves.volatilities(text, notation, unit, scale())));
    return complete(market);
  }

  /** Returns the market without a volatility. */
  public Market market() {
    Market.Builder market = Market.builder().clock(scale().clock());
    readSpot(market);
    return complete(market);
  }

  /**
   * Returns whether the row gives a forward in place of a spot, which then does not move with the
   * rate.
   */
  public boolean isOnForward() {
    return !row.has(Column.SPOT) && row.has(Column.FORWARD);
  }

  /** Returns the spot, or the forward that stands for it. */
  public double spot() {
    return readSpot(Market.builder());
  }

  /**
   * Returns an option's price from a column. Under a heading in percent it is a share of the spot.
   */
  public double price(Column column) {
    return row.required(
        column, (text, notation, unit) -> nonNegative(amount(text, notation, unit)));
  }

  /** Returns the row's own method, if it names one. */
  public Optional<Method> method() {
    return row.has(Column.METHOD)
        ? Optional.of(row.required(Column.METHOD, (text, notation, unit) -> Method.named(text)))
        : Optional.empty();
  }

  /** Returns the valuation date and time, if there is one. */
  public Optional<Moment> valuation() {
    return valuation.get();
  }

  /** Returns how the row's dates become years. */
  public TimeScale scale() {
    if (scale == null) {
      Optional<ExchangeCalendar> calendar =
          row.hasSome(Column.CALENDAR)
              ? row.required(Column.CALENDAR, (text, notation, unit) -> calendars.named(text))
              : Optional.empty();
      if (calendar.isEmpty()
          && (row.hasSome(Column.TRADING_SHARE) || calendars != Calendars.STANDARD)) {
        row.notices()
            .add(
                "a trading share, holidays and settlement days are ignored for a row without a calendar; give --calendar");
      }
      scale =
          calendar.isPresent()
              ? new ExchangeDays(exchangeTime(calendar.get()))
              : new PlainDays(valuation, row.notices());
    }
    return scale;
  }

  /** Returns call or put. */
  public OptionType type() {
    return row.required(Column.TYPE, (text, notation, unit) -> type(text));
  }

  /** Returns the strike. A percentage is one of the spot. */
  public double strike() {
    return row.required(
        Column.STRIKE,
        (text, notation, unit) -> Option.americanCall(amount(text, notation, unit), 0).strike());
  }

  /** Returns the years to expiry. */
  public double expiry() {
    TimeScale times = scale();
    return row.required(
        Column.EXPIRY,
        (text, notation, unit) ->
            notation
                .momentIfAny(text)
                .map(this::expiry)
                .orElseGet(
                    () ->
                        Option.americanCall(
                                1, times.years(Times.years(text, unit), "an expiry") + 0.0)
                            .expiry()));
  }

  /** Returns the years to an expiry that was given elsewhere. */
  public double expiry(Moment when) {
    double years = scale().expiry(when);
    if (years < 0) {
      throw new BadInput(
          "it is before the valuation date, "
              + valuation().map(now -> (now.date() + " " + now.time()).strip()).orElse(""));
    }
    return Option.americanCall(1, years + 0.0).expiry();
  }

  /** Returns the zero rates of interest. */
  public Curve rate() {
    return rates(Column.RATE, Market.builder()::rate);
  }

  /** Returns the yield and the borrow cost together; the flag fills in only for both. */
  public Curve yieldRate() {
    Market.Builder check = Market.builder();
    Curve borrow = row.has(Column.BORROW) ? rates(Column.BORROW, check::yield) : null;
    if (borrow == null || row.cell(Column.YIELD).isEmpty()) {
      return borrow != null
          ? borrow
          : row.has(Column.YIELD) ? rates(Column.YIELD, check::yield) : Curve.flat(0);
    }
    Curve sum = Forwards.sum(rates(Column.YIELD, check::yield), borrow, scale().clock());
    var unused = row.required(Column.BORROW, (text, notation, unit) -> check.yield(sum));
    return sum;
  }

  /** Returns the dividends as the row lists them. */
  public List<Payment> payments() {
    return row.hasSome(Column.DIVIDENDS)
        ? row.required(Column.DIVIDENDS, Schedules::payments)
        : List.of();
  }

  /** Returns the row's dividends, with any pay dates discounted at some rates. */
  public List<Dividend> dividends(Curve rate) {
    if (!row.hasSome(Column.DIVIDENDS)) {
      return List.of();
    }
    TimeScale times = scale();
    return row.required(
        Column.DIVIDENDS,
        (text, notation, unit) -> {
          List<Dividend> dividends = new ArrayList<>();
          for (Payment payment : Schedules.payments(text, notation, unit)) {
            dividends.add(payment.on(times, rate));
          }
          return dividends;
        });
  }

  /** Returns the events. */
  public List<VolatilityEvent> events() {
    return row.hasSome(Column.EVENTS)
        ? row.required(
            Column.EVENTS,
            (text, notation, unit) -> Schedules.events(text, notation, unit, scale()))
        : List.of();
  }

  /** Reads call or put. */
  public static OptionType type(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "call", "c", "calls" -> OptionType.CALL;
      case "put", "p", "puts" -> OptionType.PUT;
      default -> throw new BadInput("must be call or put");
    };
  }

  /** Returns a price, unless it is negative. */
  public static double nonNegative(double price) {
    if (!(price >= 0 && price < Double.POSITIVE_INFINITY)) {
      throw new BadInput("must be finite and not negative");
    }
    return price;
  }

  /** Reads a stock's price. */
  public static double spot(String text, Notation notation, Unit unit) {
    double spot = notation.money(text);
    var unused = Market.builder().spot(spot);
    return spot;
  }

  private double readSpot(Market.Builder market) {
    double spot = row.required(isOnForward() ? Column.FORWARD : Column.SPOT, Fields::spot);
    market.spot(spot);
    return spot;
  }

  private Market complete(Market.Builder market) {
    Curve rate = rate();
    Curve yieldRate = yieldRate();
    List<Dividend> dividends = dividends(rate);
    if (isOnForward() && (!dividends.isEmpty() || !yieldRate.equals(Curve.flat(0)))) {
      throw new BadInput(
          row.locate(
              "a forward already has the dividends and the yield in it; give the spot instead, or leave them out"));
    }
    if (!isOnForward() && row.hasSome(Column.FORWARD)) {
      row.notices()
          .add("column 'forward' is ignored where there is a spot: it would change a price");
    }
    // A forward has no drift, as a stock whose yield is the rate.
    market.rate(rate).yield(isOnForward() ? rate : yieldRate).dividends(dividends);
    return (row.hasSome(Column.EVENTS) ? market.events(events()) : market).build();
  }

  private Curve rates(Column column, Consumer<Curve> check) {
    TimeScale times = scale();
    return row.required(
        column,
        (text, notation, unit) -> {
          Curve curve = Curves.rates(text, notation, unit, times);
          check.accept(curve);
          return curve;
        });
  }

  private double amount(String text, Notation notation, Unit unit) {
    return unit.isFraction() || Notation.isPercentage(text)
        ? spot() * Notation.fraction(text, unit)
        : notation.money(text);
  }

  private ExchangeTime exchangeTime(ExchangeCalendar calendar) {
    Moment now =
        valuation()
            .orElseThrow(
                () ->
                    new BadInput(
                        row.locate(
                            "a calendar needs dates: --valuation-date or a valuation_date column, and an expiry that is a date, not years")));
    ExchangeTime time =
        row.has(Column.VALUATION_DATE)
            ? row.overridden(
                Column.VALUATION_DATE,
                (text, notation, unit) -> ExchangeTime.of(calendar, now.temporal()))
            : ExchangeTime.of(calendar, now.temporal());
    return row.hasSome(Column.TRADING_SHARE)
        ? time.withTradingShare(
            row.required(Column.TRADING_SHARE, (text, notation, unit) -> tradingShare(text, unit)))
        : time;
  }

  private static double tradingShare(String text, Unit unit) {
    double share = Notation.fraction(text, unit);
    if (!(share >= 0 && share <= 1)) {
      throw new BadInput("must be from 0 to 100%, such as 70% or 0.7");
    }
    return share;
  }

  private static ExerciseStyle style(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "american", "a", "am" -> ExerciseStyle.AMERICAN;
      case "european", "e", "eu" -> ExerciseStyle.EUROPEAN;
      default -> throw new BadInput("must be american or european");
    };
  }
}
