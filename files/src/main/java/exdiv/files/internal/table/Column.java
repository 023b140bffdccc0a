package exdiv.files.internal.table;

import exdiv.files.internal.text.Notation.Kind;
import exdiv.files.internal.text.Numbers;
import exdiv.files.internal.text.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The input columns of all commands, and the names that people give them. */
public enum Column {
  ID(
      Kind.TEXT,
      "id contractsymbol optionsymbol contractname contract contractid optionid tradeid name label symbol ticker"),
  TYPE(Kind.TEXT, "type optiontype callput putcall callorput putorcall cp pc cpflag right kind"),
  STYLE(Kind.TEXT, "style exercisestyle exercise exercisetype optionstyle"),
  SPOT(
      Kind.MONEY,
      "spot spotprice underlyingprice stockprice shareprice underlyinglast underlyingspot underlying s0 s"),
  STRIKE(Kind.MONEY, "strike strikeprice exerciseprice k"),
  EXPIRY(
      Kind.TIME,
      "expiry expirydate expiration expirationdate expiredate expdate expires maturity maturitydate timetoexpiry timetoexpiration timetomaturity tenor years tyears ttm t daystoexpiry daystoexpiration daystomaturity dte days"),
  VOL(Kind.FRACTION, "vol volatility sigma impliedvol impliedvolatility iv"),
  RATE(Kind.FRACTION, "rate interestrate riskfreerate riskfree interest r"),
  YIELD(Kind.FRACTION, "yield dividendyield divyield continuousyield q"),
  BORROW(Kind.FRACTION, "borrow borrowcost borrowrate borrowfee repo reporate"),
  DIVIDENDS(Kind.SCHEDULE, "dividends dividendschedule discretedividends cashdividends"),
  METHOD(Kind.TEXT, "method"),
  VALUATION_DATE(Kind.TIME, "valuationdate valuedate pricingdate quotedate asof asofdate date"),
  PRICE(
      Kind.MONEY,
      "price optionprice marketprice premium mid midprice mark quote last lastprice lastsale"),
  REF_PRICE(Kind.MONEY, "refprice"),
  REF_UNCERTAINTY(Kind.FRACTION, "refuncertainty"),
  BID(Kind.MONEY, "bid bidprice bestbid"),
  ASK(Kind.MONEY, "ask askprice offer bestask bestoffer"),
  CALL_BID(Kind.MONEY, "callbid"),
  CALL_ASK(Kind.MONEY, "callask"),
  PUT_BID(Kind.MONEY, "putbid"),
  PUT_ASK(Kind.MONEY, "putask"),
  EX_DATE(Kind.TIME, "exdate exdividenddate exdivdate exeffdate exdividend date time when"),
  AMOUNT(Kind.MONEY, "amount cashamount dividendamount dividend dividends cash div value"),
  PAY_DATE(Kind.TIME, "paydate paymentdate payabledate"),
  FORWARD(Kind.MONEY, "forward forwardprice future futures futureprice futuresprice"),
  EVENTS(Kind.SCHEDULE, "events"),
  CALENDAR(Kind.TEXT, "calendar"),
  TRADING_SHARE(Kind.FRACTION, "tradingshare"),
  UNDERLYING(Kind.TEXT, "underlying underlyingsymbol underlyingticker ticker symbol"),
  QUANTITY(Kind.MONEY, "quantity qty position contracts"),
  MULTIPLIER(Kind.MONEY, "multiplier contractsize contractmultiplier"),
  SCENARIO(Kind.TEXT, "scenario"),
  SPOT_SHIFT(Kind.FRACTION, "spotshift"),
  VOL_SHIFT(Kind.FRACTION, "volshift");

  final Kind kind;

  @SuppressWarnings("ImmutableEnumChecker") // An immutable list.
  private final List<String> names;

  private final String label = name().toLowerCase(Locale.ROOT);

  Column(Kind kind, String names) {
    this.kind = kind;
    this.names = List.of(names.split(" "));
  }

  /** Returns the column that has a name, as the manual or a header writes it. */
  public static Optional<Column> named(String text) {
    String name = Heading.letters(text);
    return Arrays.stream(values())
        .filter(column -> Heading.letters(column.label).equals(name))
        .findFirst()
        .or(
            () ->
                Arrays.stream(values()).filter(column -> column.names.contains(name)).findFirst());
  }

  /** Returns the names in order of preference, in lower case and without spaces or punctuation. */
  List<String> names() {
    return names;
  }

  /**
   * Returns whether a cell has this column's form. Files that are older than a column may use its
   * name for something else, and are then read as before.
   */
  boolean fits(String cell) {
    return switch (this) {
      case EVENTS, DIVIDENDS ->
          (cell.matches("(?s).*[0-9Za-z] ?: ?[-+$€£]?(?:[0-9]*[.,]?[0-9]+|(?i:nan|inf)).*")
                  && !cell.matches("(?s).*[0-9]:[0-5][0-9](?::[0-5][0-9])?(?: ?[A-Za-z]+)*"))
              || cell.matches("[0-9.]+:[0-9]+");
      case CALENDAR -> cell.matches("(?i)nyse|eurex|none");
      case TRADING_SHARE, FORWARD, SPOT -> Numbers.isNumber(cell);
      case RATE, YIELD, BORROW -> Numbers.isNumber(cell) || cell.contains(":");
      case PAY_DATE -> cell.matches(".*[0-9]{2}.*");
      default -> true;
    };
  }

  /** Returns whether the column can be in a unit. */
  boolean takes(Unit unit) {
    return unit == Unit.PLAIN
        || kind == Kind.TEXT
        || kind == Kind.SCHEDULE
        || kind == Kind.FRACTION
        || (unit.isTime() ? kind == Kind.TIME : this == STRIKE || this == PRICE || this == AMOUNT);
  }

  @Override
  public String toString() {
    return label;
  }
}
