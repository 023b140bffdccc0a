package exdiv.loader.internal.layout;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.text.Dates;
import exdiv.columns.internal.text.Delimited;
import exdiv.columns.internal.text.Moment;
import exdiv.columns.internal.text.Notation;
import exdiv.columns.internal.text.Numbers;
import exdiv.core.internal.Limits;
import exdiv.loader.internal.source.RawRecord;
import exdiv.loader.internal.source.Table;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * thinkorswim's export: the stock's quote on top, and then a block for each expiry, under a line
 * such as "19 MAR 27 (91) 100".
 */
final class Thinkorswim extends Layout {
  private static final Pattern TITLE = Pattern.compile("(?i).* for (\\S+) on ([0-9].*?)[,;\\s\"]*");
  private static final Pattern BLOCK =
      Pattern.compile("\"?[0-9]{0,2} ?[A-Z]{3}[0-9]? [0-9]{2} +\\(-?[0-9]+\\) +([^,;]*).*");

  /** The usual deliverable; the same with a series such as (Weeklys). */
  private static final Pattern STANDARD =
      Pattern.compile("100\\s*(\\([A-Za-z ]+\\)|AM|PM|\\s)*\"?");

  private boolean adjusted;

  @Override
  public boolean matches(Header header) {
    return header.hasAll("exp") && Side.flanksStrike(header);
  }

  @Override
  public void nameColumns(Table table) {
    prefer(table, Column.EXPIRY, "exp");
  }

  @Override
  public List<Side> sides(Header header) {
    return Side.aroundStrike(header);
  }

  @Override
  public boolean writesAmericanDates() {
    return true;
  }

  @Override
  public Titles titles(Table table, Notation notation) {
    String ticker = "";
    Optional<Moment> quoted = Optional.empty();
    OptionalDouble spot = OptionalDouble.empty();
    int last = -1;
    for (String line : table.titles) {
      Matcher title = TITLE.matcher(line);
      List<String> cells =
          Objects.requireNonNullElse(Delimited.split(line, table.header.delimiter), List.of());
      if (title.matches()) {
        ticker = title.group(1);
        quoted = Dates.read(title.group(2), notation.order());
      } else if (last >= 0
          && last < cells.size()
          && spot.isEmpty()
          && Numbers.isNumber(cells.get(last))) {
        spot = OptionalDouble.of(Limits.positive("spot", notation.money(cells.get(last))));
      }
      last = cells.indexOf("LAST");
      startsBlock(line);
    }
    return new Titles(ticker, spot, quoted);
  }

  @Override
  public boolean skips(RawRecord line) {
    return startsBlock(line.text());
  }

  private boolean startsBlock(String line) {
    Matcher block = BLOCK.matcher(line);
    if (block.matches()) {
      adjusted = !STANDARD.matcher(block.group(1)).matches();
    }
    return block.matches();
  }

  @Override
  public boolean isAdjusted(Row row) {
    return adjusted;
  }
}
