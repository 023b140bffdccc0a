package exdiv.cli.internal.input;

import java.util.List;
import java.util.Locale;

/** The input columns of all commands, and the names that people give them. */
public enum Column {
  ID(
      Kind.TEXT,
      "id contractsymbol optionsymbol contractname contract optionid tradeid name label symbol ticker"),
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
  YIELD(
      Kind.FRACTION,
      "yield dividendyield divyield continuousyield borrow borrowcost borrowrate borrowfee repo reporate q"),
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
  EX_DATE(Kind.TIME, "exdate exdividenddate exdivdate exeffdate exdividend date time when"),
  AMOUNT(Kind.MONEY, "amount cashamount dividendamount dividend dividends cash div value");

  /** What a column holds. Only money is large enough for a thousands separator. */
  enum Kind {
    TEXT,
    MONEY,
    FRACTION,
    TIME,
    SCHEDULE
  }

  final Kind kind;
  private final String names;

  Column(Kind kind, String names) {
    this.kind = kind;
    this.names = names;
  }

  /** Returns the names in order of preference, in lower case and without spaces or punctuation. */
  List<String> names() {
    return List.of(names.split(" "));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
