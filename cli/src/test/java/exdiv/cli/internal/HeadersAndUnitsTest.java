package exdiv.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs that are easy to misread. The prices come from an independent fine-grid solver. */
class HeadersAndUnitsTest {
  private static Run put(String headers, String cells, String... flags) {
    return Run.on(
        "type,spot,strike,expiry,vol,rate," + headers + "\nput,250,250,1,0.3,0.05," + cells + "\n",
        Stream.concat(Stream.of("price", "-"), Stream.of(flags)).toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dividend yield,borrow cost | 0.02,0.05 | 30.569848",
        "yield_pct | 2 | 26.178146",
        "borrow_bps | 200 | 26.178146",
        "dividends (%) | 0.5:2 | 26.611017",
        "dividends (days) | 180:5 | 26.874919",
        "comment | 5 | 24.675162"
      })
  void aColumnIsReadInItsUnit(String headers, String cells, double price) {
    Run run = put(headers, cells);
    assertThat(run.number(0, "price")).isCloseTo(price, within(2.5e-4));
    assertThat(run.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "first_exercise_date | 0.5",
        "exercise_dates | quarterly",
        "day_count | ACT/360",
        "forward | 260",
        "events | earnings soon"
      })
  void anIgnoredColumnThatWouldChangeAPriceIsNamedOnce(String header, String cell) {
    Run run = put(header, cell);
    assertThat(run.number(0, "price")).isCloseTo(24.675162, within(2.5e-4));
    assertThat(run.err()).hasLineCount(1).contains(header, "ignored");
  }

  @Test
  void aColumnCanBeChosen() {
    assertThat(put("Leihe", "2%", "--column", "yield=Leihe").number(0, "price"))
        .isCloseTo(26.178146, within(2.5e-4));
    assertThat(put("Leihe", "2%", "--column", "yield=Leier").err())
        .contains("the headers are", "'Leihe'");
  }

  @Test
  void commentsAndRelativeUnitsAreUnderstood() {
    Run run =
        Run.on(
            "# columns: id, type, spot, strike\ntype,spot,strike (%),expiry (hours),vol,rate\n# checked twice, 3 March\nput,250,100,8760,0.3,0.05\n",
            "price", "-");
    assertThat(run.column("status")).containsExactly("ok");
    assertThat(run.number(0, "price")).isCloseTo(24.675162, within(2.5e-4));
  }

  /** Black's formula for futures, whose rho is minus the expiry times the price. */
  @Test
  void aForwardIsHeldAsTheRateMoves() {
    Run run =
        Run.on(
            "type,style,forward,strike,expiry,vol,rate\ncall,european,49,50,0.3846,0.2,0.05\n",
            "price",
            "-",
            "--greeks");
    assertThat(run.number(0, "price")).isCloseTo(1.942418, within(1e-6));
    assertThat(run.number(0, "rho")).isCloseTo(-0.3846 * 1.942418, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "46465,0.3, | spreadsheet",
        "1,0.3,0.5:-5% | column events",
        "1,0.3,0.5:NaN | column events",
        "2026-12-11,2026-12-04:0.3009 2026-12-06:0.1700 2026-12-11:0.26, | 2026-12-06"
      })
  void aBadCellIsExplained(String cells, String cause) {
    Run run =
        Run.on(
            "type,spot,strike,rate,expiry,vol,events\nput,100,100,0.05,1,0.3,0.5:5%\nput,100,100,0.05,"
                + cells
                + "\n",
            "price",
            "-",
            "--valuation-date",
            "2026-12-03");
    assertThat(run.column("status")).containsExactly("ok", "invalid");
    assertThat(run.column("message").get(1)).contains(cause);
  }

  @Test
  void aVarianceThatFallsWithinItsRoundingDoesNotFall() {
    assertThat(
            Run.of(
                    "price",
                    "--type=put",
                    "--spot=100",
                    "--strike=100",
                    "--rate=5%",
                    "--valuation-date=2026-12-03",
                    "--expiry=2026-12-11",
                    "--vol=2026-12-04:0.3009 2026-12-06:0.1737 2026-12-11:0.2606")
                .status())
        .isZero();
  }

  /** Black's formula on the total variance: 0.3² = 0.18² + 0.24². */
  @Test
  void anEventAddsItsVariance() {
    assertThat(
            Run.of(
                    "price --type put --style european --spot 100 --strike 100 --rate 0 --expiry 1 --vol 24% --events 0.5:18%"
                        .split(" "))
                .number(0, "price"))
        .isCloseTo(11.923538474, within(1e-8));
  }

  @Test
  void aWorkbookAndAJsonArrayReadAsTheirTextDoes() throws IOException {
    String text =
        Run.on(
                "id,type,spot,strike,expiry,vol,rate\n\"a,b\",put,250,250,2027-12-18,30%,0.05\n",
                "price", "-", "--valuation-date=2026-12-18")
            .out();
    assertThat(text).contains("24.675");
    assertThat(
            Run.on(
                    "[{\"id\":\"a,b\",\"type\":\"put\",\"spot\":250,\"strike\":2.5e2,\"expiry\":\"2027-12-18\",\"vol\":0.3,\"rate\":0.05,\"yield\":null}]",
                    "price",
                    "-",
                    "--valuation-date=2026-12-18")
                .out())
        .isEqualTo(text);
    assertThat(Run.on(workbook(), "price", "-", "--valuation-date=2026-12-18").out())
        .isEqualTo(text);
    assertThat(Run.on("[{\"a\":" + "[".repeat(50), "price", "-").err()).contains("20");
  }

  private static byte[] workbook() throws IOException {
    Function<String, String> text = cell -> "<c t=\"inlineStr\"><is><t>" + cell + "</t></is></c>";
    String rows =
        "<row r=\"1\">"
            + Stream.of("id", "type", "spot", "strike", "expiry", "vol", "rate")
                .map(text)
                .collect(Collectors.joining())
            + "</row><row r=\"2\">"
            + text.apply("a,b")
            + text.apply("put")
            + "<c><v>250</v></c><c><v>250</v></c><c s=\"1\"><v>46739</v></c><c s=\"2\"><v>0.3</v></c><c><v>0.05</v></c></row>";
    String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
                "<Types><Override PartName=\"/xl/workbook.xml\" ContentType=\""
                    + type
                    + "sheet.main+xml\"/><Override PartName=\"/xl/styles.xml\" ContentType=\""
                    + type
                    + "styles+xml\"/></Types>",
            "xl/workbook.xml",
                "<workbook xmlns:r=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships\"><sheets><sheet name=\"Book\" sheetId=\"1\" r:id=\"rId1\"/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id=\"rId1\" Target=\"worksheets/sheet1.xml\"/></Relationships>",
            "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"14\"/><xf numFmtId=\"9\"/></cellXfs></styleSheet>",
            "xl/worksheets/sheet1.xml",
                "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
