package exdiv.columns.internal.row;

import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Notices;
import exdiv.core.internal.support.Quoting;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Looks at the columns that are not read, for one that a price would depend on. */
public final class UnreadColumns {
  /** Ignoring one of these would price the option without its dividends. */
  private static final Pattern ABOUT_DIVIDENDS =
      Pattern.compile("div(?!idenddelta|idendmodel|is|er).*|exdates?|exdiv.*");

  /** Terms of a contract or a market that the model does not have, or that go by another name. */
  private static final Pattern WOULD_CHANGE_A_PRICE =
      Pattern.compile(
          "(first|last|next|earliest)?exercise(date|start|end|window|from|schedule|period|freq).*|bermudan.*|lockout.*|vesting.*"
              + "|daycount.*|basis|dcc|compounding.*|discountfactor|.*barrier.*|knock(in|out).*|rebate|quanto.*|payoff.*|averag(e|ing)(type|dates)"
              + "|settlement(days|lag)|holidays|earnings.*|event(date|move).*|fwd|costofcarry|carry|foreignrate|funding(rate|spread|cost)"
              + "|(borrow|repo|yield|lending|stockloan).*");

  /**
   * A slip for these would go unnoticed; the columns that came later cannot stop files that are
   * older.
   */
  private static final Set<Column> GUARDED = EnumSet.range(Column.TYPE, Column.REF_UNCERTAINTY);

  private static final Set<Column> HARMLESS =
      EnumSet.of(
          Column.ID,
          Column.UNDERLYING,
          Column.METHOD,
          Column.OCC_SYMBOL,
          Column.ROOT,
          Column.ASSET_TYPE);

  private UnreadColumns() {}

  /** Refuses an unknown column that looks like a slip for a wanted one. */
  public static void requireNoSlip(Header header, Set<Column> wanted) {
    for (int i = 0; i < header.headings.size(); i++) {
      Heading heading = header.headings.get(i);
      if (heading.name().startsWith("ref") || heading.isKnown() || header.isRead(i)) {
        continue;
      }
      for (Column column : wanted) {
        boolean missing =
            !header.has(column)
                && !(isYield(column) && (header.has(Column.YIELD) || header.has(Column.BORROW)));
        if ((column == Column.DIVIDENDS && ABOUT_DIVIDENDS.matcher(heading.name()).matches())
            || (missing && GUARDED.contains(column) && resembles(heading, column))) {
          throw new BadInput(
              "column "
                  + Quoting.quote(heading.text())
                  + " looks like a slip for '"
                  + column
                  + "', or has a unit that is not known; correct its name, or remove it");
        }
      }
    }
  }

  /** Names the columns that are ignored although they would change a price. */
  public static void report(Header header, Set<Column> wanted, Notices notices) {
    for (int i = 0; i < header.headings.size(); i++) {
      Heading heading = header.headings.get(i);
      if (header.isRead(i)) {
        continue;
      }
      Optional<Column> twin =
          wanted.stream()
              .filter(
                  column ->
                      !HARMLESS.contains(column)
                          && header.has(column)
                          && column.names().contains(heading.name())
                          && !heading.name().equals("underlying"))
              .findFirst();
      if (twin.isPresent()) {
        ignored(
            heading,
            "'" + twin.get() + "' is read from " + Quoting.quote(header.heading(twin.get()).text()),
            notices);
      } else if (WOULD_CHANGE_A_PRICE.matcher(heading.name()).matches()
          || Column.FORWARD.names().contains(heading.name())
          || Column.PAY_DATE.names().contains(heading.name())) {
        ignored(heading, "it would change a price, but exdiv does not read it here", notices);
      }
    }
  }

  /** Says that a column is ignored, and why. */
  public static void ignored(Heading heading, String reason, Notices notices) {
    notices.add("column " + Quoting.quote(heading.text()) + " is ignored: " + reason);
  }

  private static boolean isYield(Column column) {
    return column == Column.YIELD || column == Column.BORROW;
  }

  private static boolean resembles(Heading heading, Column column) {
    String name = heading.name();
    String unitless = Heading.of(heading.text().replaceFirst("[(\\[].*", "")).name();
    return column.names().stream()
        .filter(known -> known.length() >= 3 && !name.isEmpty())
        .anyMatch(
            known ->
                unitless.equals(known)
                    || (known.charAt(0) == name.charAt(0)
                        && distance(name, known) <= (known.length() >= 9 ? 2 : 1)
                        && (known.length() > 3 || name.length() > 3)));
  }

  /** The number of letters to add, drop, change or swap. */
  private static int distance(String one, String other) {
    int[][] cost = new int[one.length() + 1][other.length() + 1];
    for (int i = 0; i <= one.length(); i++) {
      for (int j = 0; j <= other.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int changed = cost[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(changed, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && one.charAt(i - 1) == other.charAt(j - 2)
            && one.charAt(i - 2) == other.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[one.length()][other.length()];
  }
}
