package exdiv.columns.internal.row;

import exdiv.columns.internal.text.Notation.Kind;
import exdiv.columns.internal.text.Numbers;
import exdiv.columns.internal.text.Unit;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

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
  AMOUNT(Kind.MONEY, "amount divamt cashamount dividendamount dividend dividends cash div value"),
  PAY_DATE(Kind.TIME, "paydate paymentdate payabledate"),
  FORWARD(Kind.MONEY, "forward forwardprice future futures futureprice futuresprice"),
  EVENTS(Kind.SCHEDULE, "events"),
  CALENDAR(Kind.TEXT, "calendar"),
  TRADING_SHARE(Kind.FRACTION, "tradingshare"),
  UNDERLYING(Kind.TEXT, "underlying underlyingsymbol underlyingticker ticker symbol"),
  QUANTITY(
      Kind.MONEY,
      "quantity qty qtyquantity position contracts netquantity netqty netposition pos shares"),
  MULTIPLIER(
      Kind.MONEY,
      "multiplier contractsize contractmultiplier mult contractmult optionmultiplier pricemultiplier sharespercontract unitspercontract lotsize pointvalue"),
  SCENARIO(Kind.TEXT, "scenario"),
  SPOT_SHIFT(Kind.FRACTION, "spotshift"),
  VOL_SHIFT(Kind.FRACTION, "volshift"),
  OCC_SYMBOL(
      Kind.TEXT,
      "occsymbol osisymbol optionsymbol contractsymbol optionroot symbol localsymbol financialinstrument instrument"),
  ROOT(Kind.TEXT, "root optionroot rootsymbol tradingclass"),
  SETTLEMENT(Kind.TEXT, "settlement amsettlement settlementtype"),
  EXERCISE_DATES(Kind.TIMES, "exercisedates"),
  EXERCISE_FROM(Kind.TIME, "exercisefrom"),
  DIVIDEND_MODEL(Kind.TEXT, "dividendmodel"),
  SIDE(Kind.TEXT, "side longshort buysell direction positionside positiontype bs ls"),
  CURRENCY(Kind.TEXT, "currency ccy cur curr currencycode currencyprimary tradecurrency"),
  ASSET_TYPE(Kind.TEXT, "assettype assetclass assetcategory securitytype sectype instrumenttype");

  /** The columns of format version 3. A file from before may use their names for something else. */
  public static final Set<Column> NEWEST =
      Collections.unmodifiableSet(EnumSet.range(OCC_SYMBOL, ASSET_TYPE));

  /** What its cells hold. */
  public final Kind kind;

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
  public boolean fits(String cell) {
    return switch (this) {
      case EVENTS, DIVIDENDS ->
          (cell.matches("(?s).*[0-9Za-z] ?: ?[-+$€£]?(?:[0-9]*[.,]?[0-9]+|(?i:nan|inf)).*")
                  && !cell.matches("(?s).*[0-9]:[0-5][0-9](?::[0-5][0-9])?(?: ?[A-Za-z]+)*"))
              || cell.matches("[0-9.]+:[0-9]+");
      case CALENDAR -> cell.matches("(?i)nyse|eurex|none");
      case TRADING_SHARE, FORWARD, SPOT -> Numbers.isNumber(cell);
      case RATE, YIELD, BORROW -> Numbers.isNumber(cell) || cell.contains(":");
      case PAY_DATE -> cell.matches(".*[0-9]{2}.*");
      case SETTLEMENT -> cell.matches("(?i)[ap]m?|open|close|morning|afternoon|[01]|true|false");
      case EXERCISE_DATES -> cell.matches("(?is)daily|.*[0-9]{2}.*|.*[0-9][.,][0-9].*|[0-9 ]+");
      case EXERCISE_FROM -> Numbers.isNumber(cell) || cell.matches(".*[0-9]{2}.*");
      case DIVIDEND_MODEL -> cell.matches("(?i)spot|escrowed");
      case SIDE -> cell.matches("(?i)[lsb]|long|short|bought|sold|bot|sld|(buy|sell)([ _].*)?");
      case CURRENCY -> cell.matches("[A-Za-z]{3}|[A-Z]{0,2}\\p{Sc}");
      default -> true;
    };
  }

  /** Returns whether the column can be in a unit. */
  boolean takes(Unit unit) {
    return unit == Unit.PLAIN
        || kind == Kind.TEXT
        || kind == Kind.SCHEDULE
        || kind == Kind.TIMES
        || kind == Kind.FRACTION
        || (unit.isTime() ? kind == Kind.TIME : this == STRIKE || this == PRICE || this == AMOUNT);
  }

  @Override
  public String toString() {
    return label;
  }
}
