package exdiv.columns.internal.text;

import exdiv.core.internal.support.Quoting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The one rule by which a cell holds a schedule or a curve, whatever it comes from.
 *
 * <p>Text has {@code WHEN:VALUE} items. A list has such texts, pairs with the time first, or
 * records of two fields, whose names say which is which. A mapping has the times as its keys.
 */
public final class Pairs {
  /** The rest of a time of day after its hour, up to the colon before the value. */
  private static final Pattern REST_OF_TIME =
      Pattern.compile(
          "(?i):[0-9]{2}(?::[0-9]{2}(?:\\.[0-9]+)?)?(?: ?[ap]m)?(?: ?(?:[+-][0-9]{2}:?[0-9]{2}|[a-z]{1,4}))?(?=:)");

  /** Compiled on first use, which most runs never come to. */
  private static final class Names {
    static final Pattern OTHER_DATE = Pattern.compile("(?i).*(pay|record|declar|announce).*");
    static final Pattern TIME =
        Pattern.compile(
            "(?i).*(date|time|when|tenor|years|pillar|maturity|expiry).*|t|ex|day|term");
    static final Pattern AMOUNT =
        Pattern.compile(
            "(?i).*(amount|amt|cash|dividend|move|value|rate|yield|borrow|vol|size).*|div|d");

    /** What Spark and pandas call fields that have no names. */
    static final Pattern POSITION = Pattern.compile("(col|_|f)?[0-2]");

    private Names() {}
  }

  private Pairs() {}

  /** Hands the time and the value of each item to {@code action}. */
  public static void forEach(Value list, BiConsumer<Value, Value> action) {
    if (list.cell() instanceof Cell.Items items) {
      items.items().forEach(item -> forItem(list.with(item), action));
    } else if (list.cell() instanceof Cell.Named named
        && named.fields().keySet().stream().noneMatch(name -> isTime(name) || isAmount(name))) {
      named
          .fields()
          .forEach((when, value) -> action.accept(list.with(Cell.of(when)), list.with(value)));
    } else {
      forItem(list, action);
    }
  }

  /** Returns the items of a list of times alone. */
  public static List<Value> times(Value list) {
    if (list.cell() instanceof Cell.Items items) {
      return items.items().stream().map(list::with).toList();
    }
    return list.cell() instanceof Cell.Text text
        ? words(text.text()).stream().map(word -> list.with(Cell.of(word))).toList()
        : List.of(list);
  }

  /**
   * Splits a list of times at semicolons if it has any, and else at spaces and commas. A time of
   * day stays with its date.
   */
  static List<String> words(String text) {
    if (text.contains(";") || text.contains("|")) {
      return Arrays.stream(text.split("[;|]", -1))
          .map(Delimited::trim)
          .filter(word -> !word.isEmpty())
          .toList();
    }
    List<String> words = new ArrayList<>();
    for (String word :
        text.split(text.matches("[0-9]+,[0-9]+( +[0-9]+(,[0-9]+)?)*") ? " +" : "[\\h,]+", -1)) {
      if (!words.isEmpty()
          && (word.indexOf(':') == 1
              || word.indexOf(':') == 2
              || word.matches("(?i)[ap]m|[a-z]{1,3}t|utc"))) {
        words.set(words.size() - 1, words.get(words.size() - 1) + " " + word);
      } else if (!word.isEmpty()) {
        words.add(word);
      }
    }
    return words;
  }

  private static void forItem(Value item, BiConsumer<Value, Value> action) {
    if (item.cell() instanceof Cell.Text text && !text.isEmpty()) {
      // A spreadsheet leaves a list's own decimal points alone, whatever it does to plain numbers.
      Notation notation = item.notation();
      Notation inList =
          text.text().indexOf(',') < 0
              ? new Notation(Conventions.DecimalMark.POINT, true, notation.order())
              : notation;
      forEach(
          text.text(),
          (when, value) ->
              action.accept(
                  new Value(new Cell.Text(when), inList, item.unit()),
                  new Value(new Cell.Text(value), inList, item.unit())));
      return;
    }
    List<Cell> pair =
        item.cell() instanceof Cell.Named named
            ? timeFirst(named.fields())
            : item.cell() instanceof Cell.Items parts ? parts.items() : List.of();
    if (pair.size() != 2) {
      throw new BadInput(Quoting.quote(item.text()) + " is not a pair of when and how much");
    }
    action.accept(item.with(pair.get(0)), item.with(pair.get(1)));
  }

  private static List<Cell> timeFirst(Map<String, Cell> fields) {
    List<String> names = List.copyOf(fields.keySet());
    List<Cell> cells = List.copyOf(fields.values());
    if (names.size() == 2
        && names.stream()
            .noneMatch(name -> Names.OTHER_DATE.matcher(name).matches() && !isAmount(name))) {
      int order = Integer.compare(rank(names.get(0)), rank(names.get(1)));
      if (order != 0 || names.stream().allMatch(name -> Names.POSITION.matcher(name).matches())) {
        return order <= 0 ? cells : List.of(cells.get(1), cells.get(0));
      }
    }
    throw new BadInput(
        "an item has the fields "
            + Quoting.quote(String.join(", ", names))
            + "; it must have two, named for when (date, time, tenor) and for how much (amount, rate, move, value)");
  }

  private static int rank(String name) {
    return isTime(name) ? -1 : isAmount(name) ? 1 : 0;
  }

  private static boolean isTime(String name) {
    return Names.TIME.matcher(name).matches();
  }

  private static boolean isAmount(String name) {
    return !isTime(name) && Names.AMOUNT.matcher(name).matches();
  }

  /**
   * Splits a text, in which a date may hold spaces and a value may be padded. A fault in an item is
   * reported with that item.
   */
  private static void forEach(String text, BiConsumer<String, String> action) {
    int at = 0;
    while (at < text.length()) {
      int colon = text.indexOf(':', at);
      if (colon < 0) {
        throw new BadInput(
            Quoting.quote(text.substring(at)) + " is not WHEN:VALUE, such as 0.25:0.6");
      }
      colon = pastTimeOfDay(text, at, colon);
      int end = endOfValue(text, colon + 1);
      int last = end > colon + 1 && text.charAt(end - 1) == ',' ? end - 1 : end;
      try {
        action.accept(
            Delimited.trim(text.substring(at, colon)),
            Delimited.trim(text.substring(colon + 1, last)));
      } catch (BadInput e) {
        throw at == 0 && end == text.length()
            ? e
            : new BadInput("in " + Quoting.quote(text.substring(at, last)) + ", " + e.reason());
      }
      at = end;
      while (at < text.length() && separates(text.charAt(at))) {
        at++;
      }
    }
  }

  /** Does the same as far as the list is well formed. */
  static void forEachLeniently(String text, BiConsumer<String, String> action) {
    try {
      forEach(text, action);
    } catch (BadInput e) {
      // The row reports it when it is read.
    }
  }

  /**
   * Returns the colon before the value, if the first one is that of a time such as 2027-01-28
   * 16:30.
   */
  private static int pastTimeOfDay(String text, int start, int colon) {
    int hour = colon;
    while (hour > start && colon - hour < 2 && Character.isDigit(text.charAt(hour - 1))) {
      hour--;
    }
    if (hour == colon
        || hour - start < 7
        || (text.charAt(hour - 1) != ' ' && text.charAt(hour - 1) != 'T')) {
      return colon;
    }
    Matcher rest = REST_OF_TIME.matcher(text).region(colon, text.length());
    return rest.lookingAt() ? rest.end() : colon;
  }

  private static int endOfValue(String text, int from) {
    int end = skipPadding(text, from);
    while (true) {
      while (end < text.length() && !separates(text.charAt(end))) {
        end++;
      }
      int next = skipPadding(text, end);
      boolean continues =
          next > end
              && next < text.length()
              && (joins(text.charAt(next))
                  || text.charAt(end - 1) == '+'
                  || (end - 1 == skipPadding(text, from) && joins(text.charAt(end - 1))));
      if (!continues) {
        return end;
      }
      end = next;
    }
  }

  private static boolean joins(char c) {
    return c == '%' || c == '+' || Character.getType(c) == Character.CURRENCY_SYMBOL;
  }

  private static boolean separates(char c) {
    return c == ';' || c == '|' || Delimited.isPadding(c);
  }

  private static int skipPadding(String text, int from) {
    int at = from;
    while (at < text.length() && Delimited.isPadding(text.charAt(at))) {
      at++;
    }
    return at;
  }
}
