package exdiv.loader.internal.layout;

import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Delimited;
import exdiv.columns.internal.text.Moment;
import exdiv.columns.internal.text.Notation;
import exdiv.core.InvalidInputException;
import exdiv.core.OptionType;
import exdiv.core.internal.Limits;
import exdiv.loader.internal.source.Table;
import exdiv.loader.internal.source.WrittenDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cboe's delayed quote table: title lines, and then calls and puts side by side, each under its
 * symbol.
 */
final class Cboe extends Layout {
  private static final Pattern LAST = Pattern.compile("(?i)last *: *(.+)");
  private static final Pattern TICKER = Pattern.compile("([\\^A-Z.]{1,7}) \\(.*");

  @Override
  public boolean matches(Header header) {
    return (header.hasAll("calls") || header.hasAll("puts")) && !sides(header).isEmpty();
  }

  @Override
  public List<Side> sides(Header header) {
    List<Side> sides = new ArrayList<>();
    for (OptionType type : OptionType.values()) {
      int symbol = header.find(type == OptionType.CALL ? "calls" : "puts", 0);
      if (symbol >= 0 && header.find("bid", symbol) >= 0 && header.find("ask", symbol) >= 0) {
        sides.add(
            new Side(
                Optional.of(type), symbol, header.find("bid", symbol), header.find("ask", symbol)));
      }
    }
    return sides;
  }

  @Override
  public boolean writesAmericanDates() {
    return true;
  }

  /** The first title has the stock's name and its last price, and the second the time. */
  @Override
  public Titles titles(Table table, Notation notation) {
    String ticker = "";
    OptionalDouble spot = OptionalDouble.empty();
    Optional<Moment> quoted = Optional.empty();
    for (String line : table.titles) {
      List<String> cells =
          Objects.requireNonNullElse(Delimited.split(line, table.header.delimiter), List.of());
      if (line.matches("(?i).*\\bbid\\b.*") || line.matches("(?i)\\W*date:.*")) {
        quoted = quoted.or(() -> WrittenDate.find(line.replaceFirst("(?i)\\W*\\bbid\\b.*", "")));
      } else if (cells.size() > 1
          && !cells.get(0).isEmpty()
          && spot.isEmpty()
          && WrittenDate.findInEnglish(cells.get(0)).isEmpty()) {
        Matcher name = TICKER.matcher(cells.get(0));
        ticker = name.matches() ? name.group(1) : "";
        spot = lastPrice(cells, notation);
      } else {
        quoted = quoted.or(() -> WrittenDate.findInEnglish(line));
      }
    }
    return new Titles(ticker, spot, quoted);
  }

  /** A name such as "Amazon.com, Inc." may be split; the price is the next number. */
  private static OptionalDouble lastPrice(List<String> cells, Notation notation) {
    for (String cell : cells.subList(1, cells.size())) {
      Matcher last = LAST.matcher(cell);
      try {
        return OptionalDouble.of(
            Limits.positive("spot", notation.money(last.matches() ? last.group(1) : cell)));
      } catch (BadInput | InvalidInputException notThePrice) {
        if (last.matches() || cell.matches("[0-9.,]+")) {
          break;
        }
      }
    }
    return OptionalDouble.empty();
  }
}
