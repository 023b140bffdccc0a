package exdiv.columns.internal.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits a record into trimmed cells.
 *
 * <p>A CSV library takes a stray quote as the start of a cell that swallows the rest of the file.
 * Here it spoils one row, and the rows after it are kept.
 */
public final class Delimited {
  private Delimited() {}

  /** Returns the cells, or null if a quoted cell is not closed properly. */
  public static @Nullable List<String> split(String text, char delimiter) {
    List<String> cells = new ArrayList<>(16);
    int at = 0;
    while (true) {
      while (at < text.length() && text.charAt(at) != delimiter && isPadding(text.charAt(at))) {
        at++;
      }
      int end;
      if (at < text.length() && text.charAt(at) == '"') {
        int close = closingQuote(text, at + 1);
        end = close < 0 ? -1 : endOfCell(text, close + 1, delimiter);
        if (end < 0 || !trim(text, close + 1, end).isEmpty()) {
          return null;
        }
        cells.add(trim(text, at + 1, close).replace("\"\"", "\""));
      } else {
        end = endOfCell(text, at, delimiter);
        cells.add(trim(text, at, end));
      }
      if (end == text.length()) {
        return cells;
      }
      at = end + 1;
    }
  }

  /** Returns whether a line has nothing but delimiters, quotes and padding. */
  public static boolean isBlank(String text, char delimiter) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c != delimiter && c != '"' && !isPadding(c)) {
        return false;
      }
    }
    return true;
  }

  public static String trim(String text) {
    return trim(text, 0, text.length());
  }

  /** White space, with the no-break and zero-width kinds, and the end-of-file mark of DOS. */
  public static boolean isPadding(char c) {
    return c <= ' '
        ? c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == 0x1A
        : c >= 0xA0 && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF);
  }

  private static String trim(String text, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && isPadding(text.charAt(start))) {
      start++;
    }
    while (end > start && isPadding(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static int endOfCell(String text, int from, char delimiter) {
    int end = text.indexOf(delimiter, from);
    return end < 0 ? text.length() : end;
  }

  private static int closingQuote(String text, int from) {
    int quote = text.indexOf('"', from);
    while (quote >= 0 && text.startsWith("\"\"", quote)) {
      quote = text.indexOf('"', quote + 2);
    }
    return quote;
  }
}
