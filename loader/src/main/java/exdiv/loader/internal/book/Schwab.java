package exdiv.loader.internal.book;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.text.Conventions;
import exdiv.columns.internal.text.Dates;
import exdiv.columns.internal.text.Moment;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Schwab's positions, under a title that has the account and the time. Its dividend columns
 * describe the past, and are no market data.
 */
final class Schwab extends Broker {
  private static final Pattern TITLE =
      Pattern.compile("(?i).* as of ([0-9:]+ ?(?:[ap]m)? ?[a-z]*),? +([0-9/]+).*");

  @Override
  boolean matches(Header header) {
    return header.hasAll("symbol", "description", "price")
        && (header.hasAll("marketvalue") || header.hasAll("mktvalmarketvalue"))
        && !header.has(Column.SPOT);
  }

  @Override
  void nameColumns(Header header) {
    header.drop(Column.YIELD);
  }

  @Override
  Optional<Moment> time(List<String> titles) {
    return titles.stream()
        .map(TITLE::matcher)
        .filter(Matcher::matches)
        .findFirst()
        .flatMap(
            title -> Dates.read(title.group(2) + " " + title.group(1), Conventions.DateOrder.MDY));
  }
}
