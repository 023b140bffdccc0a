package exdiv.cli.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceCommandTest {
  private static final String HEADER = "id,type,spot,strike,expiry,vol,rate,yield,dividends\n";

  /** Andersen and Lake's put. */
  private static final String PUT = "al,put,100,100,1,0.25,0.05,0.05,\n";

  private static final double PUT_PRICE = 9.569445;

  @Test
  void flagsGiveOneOption() {
    Run run =
        Run.of(
            "price --type put --spot 100 --strike 100 --expiry 1 --vol 25% --rate 5% --yield 5%"
                .split(" "));
    assertThat(run.status()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).startsWith("id,price,error_estimate,method,status,message\n1,");
    assertThat(run.number(0, "price")).isCloseTo(PUT_PRICE, within(1e-4));
    assertThat(run.column("method").get(0)).startsWith("vn-");
  }

  @Test
  void greeksAreThoseOfBlackAndScholesWithoutDividends() {
    Run run = Run.on(HEADER + "a,call,100,100,1,20%,5%,0,\n", "price", "-", "--greeks");
    Map.of(
            "price",
            10.450584,
            "delta",
            0.636831,
            "gamma",
            0.018762,
            "vega",
            37.524035,
            "theta",
            -6.414028,
            "rho",
            53.232482,
            "yield_rho",
            -63.683065,
            "dividend_delta",
            0.0)
        .forEach(
            (column, value) ->
                assertThat(run.number(0, column)).as(column).isCloseTo(value, within(2e-4)));
  }

  @Test
  void aMethodColumnOverridesTheFlag() {
    Run run =
        Run.on(
            """
            type,style,spot,strike,expiry,vol,rate,dividends,method
            call,european,100,100,0.4999,0.3,0,0.5:1,black
            call,european,100,100,0.4999,0.3,0,0.5:1,
            call,american,100,100,0.4999,0.3,0,0.5:1,black
            """,
            "price",
            "-",
            "--method",
            "fdm");
    assertThat(run.column("method")).containsExactly("black", "fdm", "");
    assertThat(run.column("status")).containsExactly("ok", "ok", "invalid");
    assertThat(run.column("error_estimate").get(0)).isEmpty();
    // The paper's continuity example.
    assertThat(run.number(0, "price")).isCloseTo(8.446, within(5e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          x,straddle,100,100,1,0.3,0.05,0,            | column type, value 'straddle'
          x,put,-1,100,1,0.3,0.05,0,                  | column spot, value '-1'
          x,put,100,NaN,1,0.3,0.05,0,                 | column strike, value 'NaN'
          x,put,100,,1,0.3,0.05,0,                    | column strike: the value is missing
          x,put,100,100,101,0.3,0.05,0,               | 100 years
          x,put,100,100,2027-03-15,0.3,0.05,0,        | --valuation-date
          x,put,100,100,1,30,0.05,0,                  | write 30%
          x,put,100,100,1,0.3,5,0,                    | write 5%
          x,put,100,100,1,0.3,501%,0,                 | 500%
          x,put,100,100,1,0.5:0.4 1:0.1,0.05,0,       | total variance falls
          x,put,100,100,1,0.3,0.05,0,0.5:-1           | not negative
          x,put,100,100,1,0.3,0.05,0,0.5:100%         | below 100%
          x,put,100,100,1,0.3,0.05,0,0.5              | WHEN:VALUE
          x,put,100,100,1,0.3,0.05,0,46000:1          | write a date
          x,put,100,100,1,0,3,0.05,0,0.5:1            | 10 cells
          "x,put,100,100,1,0.3,0.05,0,                | not closed
          """)
  void aBadRowIsNamedAndTheOthersArePriced(String row, String message) {
    Run run = Run.on(HEADER + PUT + row + "\n" + PUT, "price", "-");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.column("id")).containsExactly("al", "x", "al");
    assertThat(run.column("status")).containsExactly("ok", "invalid", "ok");
    assertThat(run.column("message").get(1)).startsWith("line 3").contains(message);
    assertThat(run.number(2, "price")).isCloseTo(PUT_PRICE, within(1e-4));
  }

  @Test
  void theLimitsSpoilOnlyTheirRow() {
    String pillars =
        IntStream.rangeClosed(1, 1001).mapToObj(i -> i + ":0.05").collect(joining(" "));
    Run run =
        Run.on(
            HEADER
                + ("a,put,100,100,1,0.3,0.05,0," + "0.5:0.001 ".repeat(10_001) + "\n")
                + ("b,put,100,100,1,0.3," + pillars + ",0,\n")
                + ("c,put,100,100,1,0.3,0.05,0," + " ".repeat(1 << 21) + "\n")
                + PUT,
            "price",
            "-");
    assertThat(run.column("message"))
        .satisfiesExactly(
            message -> assertThat(message).contains("10,000"),
            message -> assertThat(message).contains("1,000"),
            message -> assertThat(message).contains("1 MB"),
            message -> assertThat(message).isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          ^^                                         |                  | empty
          type,spot,strike,expiry,vol,rate,divs      |                  | 'divs'
          type,spot,strike,expiry,vol,rate,dividend  |                  | 'dividend'
          type,spot,strike,expiry,vol,rate,yeild     |                  | 'yeild'
          type,spot,strike,expiry,vol,rate,vol       |                  | twice
          type,spot,strike,expiry,vol                |                  | --rate
          type,spot,strike,expiry,vol                | --rate=5         | write 5%
          type,spot,strike,expiry,vol,rate           | --tolerance=1e-9 | 1e-8
          type,spot,strike,expiry,vol,rate           | --method=tree    | tree
          type,spot,strike,expiry,vol,rate           | --threads=0      | --threads 0
          type,spot,strike,expiry,vol,rate           | --plot=a.gif     | .png
          type,spot,strike,expiry,vol,rate           | --greek          | --greeks
          """)
  void anUnusableCallOrFileEndsWithStatusTwo(String header, String flag, String message) {
    Run run = Run.on(header + "\n", "price", "-", flag == null ? "--greeks" : flag);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message);
  }

  @Test
  void threadsKeepTheOrderAndTheDigits() {
    String file =
        HEADER
            + IntStream.range(0, 1500)
                .mapToObj(i -> i + ",put,100," + (70 + i % 60) + ",0.5,0.3,0.05,0,0.2:0.5\n")
                .collect(joining());
    Run one = Run.on(file, "price", "-", "--threads", "1");
    assertThat(one.column("id"))
        .isEqualTo(IntStream.range(0, 1500).mapToObj(Integer::toString).toList());
    assertThat(Run.on(file, "price", "-", "--threads", "5")).isEqualTo(one);
  }

  @Test
  void impliedVolatilityInvertsAPriceOrGivesTheBound() {
    Run run =
        Run.on(
            """
            type,spot,strike,expiry,price,rate,yield
            put,100,100,1,9.569445,0.05,0.05
            put,80,100,1,19,0.05,0
            put,80,100,1,20,0.05,0
            """,
            "implied-vol",
            "-");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.number(0, "implied_vol")).isCloseTo(0.25, within(1e-5));
    assertThat(run.column("status")).containsExactly("ok", "no-solution", "no-solution");
    assertThat(run.column("message").get(1)).contains("intrinsic value 20");
    assertThat(run.column("message").get(2)).contains("whole range");
  }
}
