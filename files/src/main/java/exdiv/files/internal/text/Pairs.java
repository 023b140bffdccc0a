package exdiv.files.internal.text;

import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a list of {@code WHEN:VALUE} items. A date may hold spaces, and a value may be padded. */
public final class Pairs {
  /** The rest of a time of day after its hour, up to the colon before the value. */
  private static final Pattern REST_OF_TIME =
      Pattern.compile(
          "(?i):[0-9]{2}(?::[0-9]{2}(?:\\.[0-9]+)?)?(?: ?[ap]m)?(?: ?(?:[+-][0-9]{2}:?[0-9]{2}|[a-z]{1,4}))?(?=:)");

  private Pairs() {}

  /** Hands each item to {@code action}; a fault in one is reported with that item. */
  public static void forEach(String text, BiConsumer<String, String> action) {
    int at = 0;
    while (at < text.length()) {
      int colon = text.indexOf(':', at);
      if (colon < 0) {
        throw new BadInput(
            BadInput.quote(text.substring(at)) + " is not WHEN:VALUE, such as 0.25:0.6");
      }
      colon = pastTimeOfDay(text, at, colon);
      int end = endOfValue(text, colon + 1);
      int last = end > colon + 1 && text.charAt(end - 1) == ',' ? end - 1 : end;
      try {
        action.accept(
            Cells.trim(text.substring(at, colon)), Cells.trim(text.substring(colon + 1, last)));
      } catch (BadInput e) {
        throw at == 0 && end == text.length()
            ? e
            : new BadInput("in " + BadInput.quote(text.substring(at, last)) + ", " + e.reason());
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
    return c == ';' || c == '|' || Cells.isPadding(c);
  }

  private static int skipPadding(String text, int from) {
    int at = from;
    while (at < text.length() && Cells.isPadding(text.charAt(at))) {
      at++;
    }
    return at;
  }
}
