package exdiv.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SqlTest {
  private static SparkSession spark;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.sql.extensions", ExdivExtensions.class.getName())
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.log.level", "ERROR")
            .config("spark.sql.warehouse.dir", "target/warehouse")
            .config("spark.sql.session.timeZone", "America/New_York")
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void theManualsExamplesRun() throws IOException {
    spark
        .read()
        .option("header", true)
        .csv("../examples/options.csv")
        .createOrReplaceTempView("book");
    spark
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv("../examples/quotes.csv")
        .createOrReplaceTempView("quotes");
    List<String> examples =
        Pattern.compile("(?s)```sql\n(.*?)```")
            .matcher(Files.readString(Path.of("../docs/spark.md")))
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(examples).isNotEmpty();
    for (String example : examples) {
      assertThat(spark.sql(example).collectAsList())
          .isNotEmpty()
          .allSatisfy(row -> assertThat(row.<String>getAs("status")).isEqualTo("ok"));
    }
  }

  private static double price(String arguments) {
    return spark
        .sql("SELECT exdiv_price('put', 'american', 100, 100, 1, 0.3, " + arguments + ").price")
        .first()
        .getDouble(0);
  }

  @Test
  void structsAreReadByNameAndMapsOfAnySize() {
    assertThat(price("0.05, 0, array(named_struct('cash', 0.8, 'time', 0.25))"))
        .isEqualTo(price("0.05, 0, '0.25:0.8'"));
    assertThat(
            price("map(0.1, 0.01, 0.2, 0.02, 0.3, 0.03, 0.5, 0.04, 0.7, 0.045, 1, 0.05), 0, null"))
        .isEqualTo(price("'0.1:0.01 0.2:0.02 0.3:0.03 0.5:0.04 0.7:0.045 1:0.05', 0, null"));
  }

  @Test
  void exerciseAtExpiryAloneIsEuropean() {
    // Black's formula at the money.
    assertThat(
            price(
                "0.05, 0.05, null, named_struct('exercise_dates', array(1), 'dividend_model', 'escrowed')"))
        .isCloseTo(11.923538474 * Math.exp(-0.05), within(1e-4));
  }

  @Test
  void aStringAfterANestedCommentStaysAsItIs() {
    assertThat(spark.sql("SELECT /* a /* b */ it's */ 'exdiv_price(x).*'").first().getString(0))
        .isEqualTo("exdiv_price(x).*");
  }

  @Test
  void theSuitesMeetTheirReferences() {
    Map.of(
            "listed",
            "",
            "dated",
            ", map('valuation_date', valuation_date, 'calendar', calendar, 'events', events, 'trading_share', trading_share)")
        .forEach(
            (suite, more) -> {
              spark
                  .read()
                  .option("header", true)
                  .csv(
                      "../validation/src/main/resources/exdiv/validation/internal/"
                          + suite
                          + ".csv")
                  .createOrReplaceTempView("suite");
              List<Row> rows =
                  spark
                      .sql(
                          "SELECT double(spot), double(ref_price), exdiv_price(type, style, double(spot), double(strike), expiry, vol, rate, yield, dividends"
                              + more
                              + ").* FROM suite")
                      .collectAsList();
              assertThat(rows)
                  .hasSizeGreaterThan(100)
                  .allSatisfy(
                      row -> {
                        assertThat(row.<String>getAs("status")).isEqualTo("ok");
                        assertThat(row.<Double>getAs("price"))
                            .isCloseTo(row.getDouble(1), within(1e-6 * row.getDouble(0)));
                      });
            });
  }

  @Test
  void typedSchedulesAndDatesMeanWhatTheirTextDoes() {
    double text =
        one("exdiv_price('call', 'american', 100, 90, '2027-03-19', '30%', '4%', 0, '2027-02-08:1.5', map('valuation_date', '2026-12-18 10:30', 'calendar', 'nyse'))")
            .getDouble(0);
    Row typed =
        one(
            "exdiv_greeks('call', null, 100.0, 90L, DATE'2027-03-19', 0.3D, 0.04, null, array(named_struct('amount', 1.5, 'ex_date', DATE'2027-02-08')),"
                + " named_struct('valuation_date', TIMESTAMP'2026-12-18 15:30:00Z', 'calendar', 'nyse'))");
    assertThat(typed.<Double>getAs("price")).isCloseTo(text, within(1e-4));
    assertThat(typed.<Double>getAs("delta")).isBetween(0.5, 1.0);
    assertThat(
            one("exdiv_implied_vol('put', 'european', 100, 100, 1, 11.923538474, 0, 0, array())")
                .getDouble(0))
        .isCloseTo(0.3, within(1e-8));
  }

  @Test
  void badRowsGetAStatus() {
    Map.of(
            "null, null, null, null, null, null, null, null, null",
            "the value is missing",
            "'put', 'american', 'abc', 100, 1, 0.3, 0, 0, ''",
            "column spot, value 'abc'",
            "'put', 'american', 100, 100, 1, 0.3, 0, double('NaN'), ''",
            "column yield",
            "'put', 'american', 100, 100, 1, 0.3, 0, 0, array(struct(0.5, null))",
            "column dividends",
            "'put', 'american', 100, 100, 1, 0.3, 0, 0, array(0.5, 1)",
            "column dividends",
            "'put', 'american', 100, 100, 1, 0.3, 0, 0, '', map('calender', 'nyse')",
            "calender",
            "'put', 'american', 100, 100, 1, 0.3, 0, 0, '', 7",
            "must be a map")
        .forEach(
            (arguments, cause) -> {
              Row row = one("exdiv_price(" + arguments + ")");
              assertThat(row.isNullAt(0)).isTrue();
              assertThat(row.<String>getAs("status")).isEqualTo("invalid");
              assertThat(row.<String>getAs("message")).contains(cause);
            });
  }

  @Test
  void onlyAStarAfterOurCallIsRewritten() {
    String untouched = "SELECT 'exdiv_price(1).*', f(x).*, exdiv_price(2) -- exdiv_price(3).*";
    assertThat(StarSyntax.rewrite(untouched)).isEqualTo(untouched);
    assertThat(StarSyntax.rewrite("EXDIV_GREEKS(')', g(1)) .* FROM t"))
        .isEqualTo("inline(array(EXDIV_GREEKS(')', g(1)))) FROM t");
  }

  @Test
  void aWrongCallIsRefusedBeforeTheJob() {
    assertThatThrownBy(() -> spark.sql("SELECT exdiv_price('put', 100)"))
        .hasStackTraceContaining("takes type, style, spot");
  }

  private static Row one(String call) {
    return spark.sql("SELECT " + call).first().getStruct(0);
  }

  /** The statements of the manual of commit a631993, against what its command line printed. */
  @Test
  void theReleasedStatementsGiveTheReleasedNumbers() {
    String released = "../cli/src/test/resources/released/";
    Map.of(
            "SELECT id, exdiv_price(type, style, spot, strike, expiry, vol, rate, yield, dividends).* FROM given",
            List.of(released + "a631993/examples.csv", released + "a631993/output-14.csv", "price"),
            "SELECT id, r.implied_vol, r.status FROM (SELECT id, exdiv_implied_vol(type, 'american', spot, strike, expiry, price, rate, 0, dividends,"
                + " map('valuation_date', string(valuation_date), 'calendar', 'nyse')) AS r FROM given)",
            List.of(
                released + "a631993/quotes.csv", released + "a631993/output-3.csv", "implied_vol"))
        .forEach(
            (statement, files) -> {
              spark
                  .read()
                  .option("header", true)
                  .csv(files.get(0))
                  .createOrReplaceTempView("given");
              List<Row> expected =
                  spark.read().option("header", true).csv(files.get(1)).collectAsList();
              List<Row> found = spark.sql(statement).collectAsList();
              assertThat(found).hasSameSizeAs(expected);
              for (int i = 0; i < found.size(); i++) {
                assertThat(found.get(i).<Double>getAs(files.get(2)))
                    .isCloseTo(
                        Double.parseDouble(expected.get(i).getAs(files.get(2))),
                        withinPercentage(2e-3));
              }
            });
  }
}
