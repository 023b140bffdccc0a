package exdiv.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each vendor's way to write one invented call and put. */
class VendorLayoutsTest {
  private static final String PLAIN =
      "date,spot,expiry,type,strike,bid,ask\n2027-02-03,52,2027-06-17,call,50,4.7,4.9\n2027-02-03,52,2027-06-17,put,50,2.2,2.3\n";
  private static final String CBOE =
      "Expiration Date,Calls,Last Sale,Net,Bid,Ask,Volume,Strike,Puts,Last Sale,Net,Bid,Ask,Volume\nThu Jun 17 2027,QRS270617C00050000,4,0,4.7,4.9,1,50.00,QRS270617P00050000,2,0,2.2,2.3,1\n";

  @TempDir Path folder;

  static Stream<Arguments> layouts() {
    return Stream.of(
        Arguments.of(
            "OptionMetrics",
            "--spot=52",
            "secid,date,exdate,cp_flag,strike_price,best_bid,best_offer,optionid,ticker\n7,20270203,20270617,C,50000,4.7,4.9,1,QRS\n7,20270203,20270617,P,50000,2.2,2.3,2,QRS\n"),
        Arguments.of(
            "optionsDX",
            "",
            "[QUOTE_READTIME], [QUOTE_DATE], [UNDERLYING_LAST], [EXPIRE_DATE], [DTE], [C_BID], [C_ASK], [STRIKE], [P_BID], [P_ASK]\n2027-02-03 16:00, 2027-02-03, 52.0, 2027-06-17, 133.96, 4.7, 4.9, 50.0, 2.2, 2.3\n"),
        Arguments.of(
            "ORATS",
            "",
            "ticker,stkPx,expirDate,yte,strike,cBidPx,cAskPx,pBidPx,pAskPx,spot_px,trade_date\nQRS,52,6/17/2027,0.37,50,4.7,4.9,2.2,2.3,,2/3/2027\n"),
        Arguments.of(
            "DataShop",
            "",
            "underlying_symbol,quote_date,root,expiration,strike,option_type,bid_1545,ask_1545,underlying_bid_1545,underlying_ask_1545\nQRS,2027-02-03,QRS,2027-06-17,50,C,4.7,4.9,51.9,52.1\nQRS,2027-02-03,QRS,2027-06-17,50,P,2.2,2.3,51.9,52.1\n"),
        Arguments.of(
            "DeltaNeutral",
            "",
            "UnderlyingSymbol,UnderlyingPrice,OptionSymbol,Type,Expiration,DataDate,Strike,Last,Bid,Ask\nQRS,52,QRS270617C00050000,call,06/17/2027,02/03/2027,50,4,4.7,4.9\nQRS,52,QRS270617P00050000,put,06/17/2027,02/03/2027,50,2,2.2,2.3\n"),
        Arguments.of(
            "iVolatility",
            "",
            "symbol,date,stock_price_close,option_symbol,option_expiration,strike,call/put,style,ask,bid,stock_price_for_iv\nQRS,2/3/2027,52,QRS   270617C00050000,6/17/2027,50,C,A,4.9,4.7,52\nQRS,2/3/2027,52,QRS   270617P00050000,6/17/2027,50,P,A,2.3,2.2,52\n"),
        Arguments.of(
            "Alpha Vantage",
            "--spot=52",
            "contractID,symbol,expiration,strike,type,last,mark,bid,bid_size,ask,ask_size,date\nQRS270617C00050000,QRS,2027-06-17,50,call,4,4.8,4.7,1,4.9,1,2027-02-03\nQRS270617P00050000,QRS,2027-06-17,50,put,2,2.25,2.2,1,2.3,1,2027-02-03\n"),
        Arguments.of(
            "DoltHub",
            "--spot=52",
            "date,act_symbol,expiration,strike,call_put,bid,ask,vol\n2027-02-03,QRS,2027-06-17,50,Call,4.7,4.9,0.3\n2027-02-03,QRS,2027-06-17,50,Put,2.2,2.3,0.3\n"),
        Arguments.of(
            "thinkorswim",
            "",
            "Stock quote and option quote for QRS on 2/3/27 16:30:11\n\nUNDERLYING\nLAST,LX,Net Chng,BID,BX,ASK,AX\n52.00,P,+.1,51.99, ,52.01, \n\n17 JUN 27  (134)  100\n,,Mark,BID,BX,ASK,AX,Exp,Strike,BID,BX,ASK,AX,Mark,,\n,,4.8,4.70,N,4.90,Q,17 JUN 27,50,2.20,M,2.30,B,2.25,,\n"),
        Arguments.of(
            "NSE",
            "--spot=52 --expiry=2027-06-17 --valuation-date=2027-02-03",
            "CALLS,,PUTS\n,OI,CHNG IN OI,VOLUME,IV,LTP,CHNG,BID QTY,BID,ASK,ASK QTY,STRIKE,BID QTY,BID,ASK,ASK QTY,CHNG,LTP,IV,VOLUME,CHNG IN OI,OI,\n,1,-,-,-,4,-,\"1,000\",4.70,4.90,5,50.00,5,2.20,2.30,5,-,2,-,-,-,1,\n"),
        Arguments.of(
            "Barchart",
            "--spot=52 --expiry=2027-06-17 --valuation-date=2027-02-03",
            "Strike,Last,% From Last,Bid,Midpoint,Ask,Change,IV,Open Int,Type,Time\n50,4,-4%,4.7,4.8,4.9,0,30%,1,Call,02/02/27\n50,2,-4%,2.2,2.25,2.3,0,30%,1,Put,N/A\n\"Downloaded from Barchart.com as of 02-03-2027 04:10pm CST\"\n"),
        Arguments.of(
            "Polygon",
            "--valuation-date=2027-02-03",
            "{\"status\":\"OK\",\"results\":["
                + polygon("call", 4.7, 4.9)
                + ","
                + polygon("put", 2.2, 2.3)
                + "]}"),
        Arguments.of(
            "Cboe, 2013",
            "",
            "QRS (QRS INC),52.00,-0.2,\nFeb 03 2027 @ 17:06 ET,Bid,51.99,Ask,52.01,\nCalls,Last Sale,Net,Bid,Ask,Vol,Open Int,Puts,Last Sale,Net,Bid,Ask,Vol,Open Int,\n27 Jun 50.00 (QRS2717F50),4,0,4.7,4.9,1,1,27 Jun 50.00 (QRS2717R50),2,0,2.2,2.3,1,1,\n"),
        Arguments.of(
            "Cboe, French",
            "",
            "QRS Inc,Last: 52,Change: 0\n\"Date: 3 février 2027 à 16:20 UTC−5\",Bid: 51.99,Ask: 52.01\n"
                + CBOE),
        Arguments.of(
            "Cboe, Japanese",
            "",
            "QRS Inc,Last: 52,Change: 0\nDate: 2027年2月3日 16:20 GMT-5,Bid: 51.99,Ask: 52.01\n"
                + CBOE),
        Arguments.of(
            "unknown",
            "--column=bid=Geld --column=ask=Brief",
            PLAIN.replace("bid,ask", "Geld,Brief")));
  }

  private static String polygon(String type, double bid, double ask) {
    return "{\"details\":{\"contract_type\":\"%s\",\"expiration_date\":\"2027-06-17\",\"strike_price\":50},\"last_quote\":{\"bid\":%s,\"ask\":%s},\"underlying_asset\":{\"price\":52,\"ticker\":\"QRS\"}}"
        .formatted(type, bid, ask);
  }

  private static Run chain(String text, String flags) {
    return Run.on(
        text,
        ("chain - " + (flags.contains("--rate") ? "" : "--rate=4% ") + flags).strip().split(" "));
  }

  private String file(String flag, String text) throws IOException {
    return "--" + flag + "=" + Files.writeString(folder.resolve(flag + ".csv"), text);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("layouts")
  void aLayoutGivesTheVolatilitiesOfThePlainFile(String vendor, String flags, String text) {
    Run run = chain(text, flags);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.column("implied_vol"))
        .isEqualTo(chain(PLAIN, "").column("implied_vol"))
        .doesNotContain("");
  }

  @Test
  void anUnknownLayoutIsShownTheWayOut() {
    assertThat(chain(PLAIN.replace("strike", "Basis"), "").err())
        .contains("'Basis'", "--column strike=HEADER");
    assertThat(chain(PLAIN.lines().findFirst().orElseThrow(), "").err()).contains("no rows");
  }

  @ParameterizedTest
  @CsvSource({
    "QRS1270617C00050000, 50, adjusted",
    "QRS270617C00055000, 50, symbol",
    "7, 50000, spot"
  })
  void aContractThatIsNotWhatItSeemsIsNotOk(String symbol, String strike, String cause) {
    Run run =
        chain(
            "contract,date,spot,expiry,type,strike,bid,ask\n"
                + symbol
                + ",2027-02-03,52,2027-06-17,call,"
                + strike
                + ",4.7,4.9\n",
            "");
    assertThat(run.column("status")).containsExactly("invalid");
    assertThat(run.column("message").get(0)).contains(cause);
  }

  @Test
  void eachStockAndDayHasItsOwnMarket() throws IOException {
    String chain =
        "underlying,date,expiry,type,strike,bid,ask\nQRS,2027-02-03,2027-06-17,put,50,2.2,2.3\nTUV,2027-02-03,2027-06-17,put,50,2.2,2.3\nQRS,2027-02-04,2027-06-17,put,50,2.2,2.3\n";
    String spots =
        "--rate=0 "
            + file(
                "spots",
                "underlying,date,spot\nQRS,2027-02-03,52\nTUV,2027-02-03,51\nqrs,2027-02-04,53\n");
    assertThat(chain(chain, "--spot=52").err()).contains("several stocks", "--spots FILE");
    assertThat(chain(chain, spots + " --valuation-date=2027-02-03").err()).contains("several days");
    assertThat(
            chain(chain, spots + " " + file("dividends", "ex_date,amount\n2027-03-01,1\n")).err())
        .contains("add an 'underlying' column");
    Run run =
        chain(
            chain,
            spots
                + " "
                + file(
                    "dividends", "symbol,ex_date,amount\nQRS,2027-03-01,0.5\nTUV,2027-01-04,3\n"));
    assertThat(run.column("forward")).containsExactly("51.5", "51", "52.5");
    assertThat(run.err()).contains("nothing for 'TUV' after the valuation date");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date,Dividends\n2026-03-10 00:00:00-04:00,0.2\n2026-06-09 00:00:00-04:00,0.25\n2026-09-08 00:00:00-04:00,0.25\n2026-10-20 00:00:00-04:00,4\n2026-12-08 00:00:00-05:00,0.25\n",
        "Ex/EFF Date,Type,Cash Amount,Declaration Date\n12/08/2026,Cash,$0.25,N/A\n09/08/2026,Cash,$0.25,N/A\n06/09/2026,Cash,$0.20,N/A\n"
      })
  void aHistoryIsProjectedAtItsLastRegularAmount(String history) throws IOException {
    Run run = chain(PLAIN, "--rate=0 --project-dividends " + file("dividends", history));
    assertThat(run.column("forward")).containsOnly("51.5");
    assertThat(run.err()).contains("projected", "0.25");
  }

  /** A flat par curve with half-yearly coupons is that rate, compounded half-yearly. */
  @Test
  void parYieldsAndTenorsBecomeZeroRates() throws IOException {
    String twoYears = PLAIN.replace("2027-06-17", "2029-02-02");
    assertThat(
            chain(
                    twoYears,
                    file(
                        "rates",
                        "Date,6 Mo,1 Yr,2 Yr,3 Yr\n02/04/2027,9,9,9,9\n02/03/2027,4,4,4,4\n"))
                .number(0, "forward"))
        .isCloseTo(52 * Math.pow(1.02, 4), within(2e-3));
    assertThat(Run.on(twoYears, "chain", "-", "--rate=1M:9% 2Y:3%").number(0, "forward"))
        .isCloseTo(52 * Math.exp(0.06), within(1e-2));
  }

  @Test
  void aBorrowCostPastTheLimitLeavesNoRowOk() {
    Run run =
        chain(
            "date,spot,expiry,type,strike,bid,ask\n2027-02-03,20,2027-02-17,call,20,0.5,0.7\n2027-02-03,20,2027-02-17,put,20,6,6.2\n",
            "--imply-yield");
    assertThat(run.column("status")).containsOnly("failed");
    assertThat(run.err()).contains("past the limit");
  }

  /**
   * The example's quotes come from the model, with dividends of 0.6 and a borrow cost of 0.5%, and
   * are rounded to cents.
   */
  @Test
  void theFileOfImpliedDividendsIsADividendFile() throws IOException {
    String quotes = Files.readString(Path.of("../examples/chain.csv"));
    String twoDays = quotes + quotes.replace("2026-12-18,", "2026-12-21,");
    Path fitted = folder.resolve("fitted.csv");
    Run first =
        chain(
            twoDays,
            "--yield=0.5% --imply-dividends="
                + fitted
                + " "
                + file(
                    "dividends",
                    "ex_date,amount\n2027-02-08,0.1\n2027-05-10,1\n2027-08-09,1\n2027-11-08,1\n"));
    assertThat(new Run(0, Files.readString(fitted), "").number(0, "amount"))
        .isCloseTo(0.6, within(0.01));
    Run again = chain(twoDays, "--yield=0.5% --dividends=" + fitted);
    assertThat(chain(twoDays, "--dividends=" + fitted + " --imply-dividends=" + fitted).err())
        .contains("would replace the input");
    int last = first.rows().size() - 1;
    assertThat(again.number(0, "forward")).isCloseTo(first.number(0, "forward"), within(1e-4));
    assertThat(again.number(last, "forward"))
        .isCloseTo(first.number(last, "forward"), within(1e-4));
  }

  @Test
  void aCallAtItsIntrinsicValueGetsADecisionFromItsNeighbour() throws IOException {
    Run run =
        chain(
            PLAIN + "2027-02-03,52,2027-06-17,call,25,26.9,27.1\n",
            "--exercise --calendar=nyse " + file("dividends", "ex_date,amount\n2027-02-04,1\n"));
    assertThat(run.column("decision")).containsExactly("hold", "hold", "exercise");
    // The dividend, less the interest on the strike.
    assertThat(run.number(2, "cost_of_wrong_choice"))
        .isCloseTo(1 - 25 * 0.04 * 137 / 365, within(0.02));
  }
}
