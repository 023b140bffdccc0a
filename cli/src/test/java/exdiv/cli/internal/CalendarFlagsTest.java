package exdiv.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The prices come from an independent fine-grid solver. */
class CalendarFlagsTest {
  private static final String CALL = "--type=call;--spot=600;--strike=600;--rate=4%;--vol=20%;";
  private static final String EVE =
      "boundary --type call --spot 100 --strike 80 --vol 25% --rate 4% --valuation-date 2026-12-18 --expiry 2027-01-15 --dividends 2026-12-21:2";

  private static Run price(String flags) {
    return Run.of(("price;" + CALL + flags).split(";"));
  }

  @ParameterizedTest
  @CsvSource({
    "2026-12-18 09:35, 2026-12-18, 1.295667",
    "2026-12-18T15:35:00+01:00, 2026-12-18 16:00, 1.295667",
    "Dec 17 2026 9:35 AM EST, 2026-12-19, 2.920179",
    "2026-12-17, 2026-12-18 09:30, 2.239428",
    "2026-12-18 17:00, 2026-12-18, 0"
  })
  void timesOfDayCount(String now, String expiry, double price) {
    Run run = price("--calendar=nyse;--valuation-date=" + now + ";--expiry=" + expiry);
    assertThat(run.number(0, "price")).isCloseTo(price, within(6e-4));
    assertThat(run.err())
        .matches(now.endsWith("17:00") ? "exdiv: a time of day was moved.*\n" : "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--valuation-date=2026-12-17 09:35;--expiry=2027-01-15",
        "--valuation-date=2026-12-18;--expiry=2026-12-18",
        "--valuation-date=2026-12-18;--expiry=2027-01-15;--dividends=2026-12-21:1"
      })
  void withoutACalendarOneNoticeNamesIt(String flags) {
    Run run = price(flags);
    assertThat(run.status()).isZero();
    assertThat(run.err()).containsOnlyOnce("--calendar");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--calendar=lse;--expiry=2027-01-15 | nyse, eurex or none",
        "--calendar=nyse;--trading-share=120%;--expiry=2027-01-15 | 0 to 100%",
        "--calendar=nyse;--expiry=0.5 | must be a date",
        "--calendar=nyse;--settlement-days=-1;--expiry=2027-01-15 | --settlement-days -1"
      })
  void aBadCalendarIsRefused(String flags, String cause) {
    Run run = price("--valuation-date=2026-12-18;" + flags);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @Test
  void aHolidayBringsAnExpiryForward(@TempDir Path folder) throws IOException {
    Path holidays =
        Files.writeString(folder.resolve("closed.csv"), "date,name\n2026-12-18,storm\n");
    String common =
        "--calendar=nyse;--settlement-days=0;--valuation-date=2026-12-14;--expiry=2026-12-";
    assertThat(price(common + "18;--holidays=" + holidays).out())
        .isEqualTo(price(common + "17").out())
        .isNotEqualTo(price(common + "18").out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "nyse"})
  void fridayIsTheEveOfMonday(String calendar) {
    Run run = Run.of((EVE + " --decision --calendar " + calendar).split(" "));
    assertThat(run.column("decision")).containsExactly("exercise");
    assertThat(run.number(0, "cost_of_wrong_choice")).isCloseTo(1.75, within(0.03));
  }

  @Test
  void aBoundaryIsListedInDates() {
    assertThat(Run.of((EVE + " --calendar nyse").split(" ")).column("date"))
        .startsWith("2026-12-18 16:00")
        .contains("2026-12-18 16:01")
        .endsWith("2027-01-15 16:00");
  }

  @Test
  void theLastDaysThetaIsAllOfTheTimeValue() {
    Run run = price("--expiry=0.002;--all-greeks");
    assertThat(run.number(0, "theta_day")).isCloseTo(-run.number(0, "price"), within(1e-8));
  }
}
