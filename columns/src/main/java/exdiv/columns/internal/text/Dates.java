package exdiv.columns.internal.text;

import exdiv.columns.internal.text.Conventions.DateOrder;
import exdiv.core.internal.support.Quoting;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads dates in the usual spellings, without regard to locale or time zone. */
public final class Dates {
  private static final int LONGEST = 80;

  /** Seconds since 1970 are taken for a time from 1990 to 2160. */
  private static final double FIRST_EPOCH = 6.3e8;

  private static final double LAST_EPOCH = 6e9;
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]? +)?";
  private static final String TIME = "(?:(?:t|,? +(?:@ *|at +)?)(?<time>[0-9]{1,2}:[0-9]{2}.*))?";
  private static final String YEAR = "(?<year>[0-9]{4}|[0-9]{2})";
  private static final String DAY = "(?<day>[0-9]{1,2})(?:st|nd|rd|th)?";
  private static final String NAME = "(?<month>[a-z]{3,9})\\.?";

  /** Compiled on first use: a file of ISO dates never needs them. */
  private static final class Forms {
    static final List<Pattern> UNAMBIGUOUS =
        Stream.of(
                "(?<year>[0-9]{4})[-/.](?<month>[0-9]{1,2}|[a-z]{3})[-/.](?<day>[0-9]{1,2})",
                "(?<year>(?:19|2[01])[0-9]{2})(?<month>[0-9]{2})(?<day>[0-9]{2})",
                DAY + "\\.?[-/ ]?" + NAME + ",?[-/ ]?" + YEAR,
                NAME + "[-/ ]+" + DAY + "(?:,? +|[-/,])" + YEAR)
            .map(Dates::whole)
            .toList();
    static final Pattern YEAR_LAST =
        whole("(?<first>[0-9]{1,2})(?<mark>[-/.]) ?(?<second>[0-9]{1,2})\\k<mark> ?" + YEAR);

    private Forms() {}
  }

  private Dates() {}

  /**
   * Returns the date that a text spells; empty if it has no date's form.
   *
   * @param order the file's order of day and month; null if the file does not show it
   */
  public static Optional<Moment> read(String text, @Nullable DateOrder order) {
    if (isIso(text)) {
      return Optional.of(
          Moment.of(
              date(
                  text.substring(0, 4),
                  Integer.parseInt(text, 5, 7, 10),
                  Integer.parseInt(text, 8, 10, 10))));
    }
    String lower = normalised(text);
    for (Pattern form : Forms.UNAMBIGUOUS) {
      Matcher date = form.matcher(lower);
      if (date.matches()) {
        return moment(date, month(date.group("month")), Integer.parseInt(date.group("day")));
      }
    }
    Matcher date = Forms.YEAR_LAST.matcher(lower);
    if (!date.matches()) {
      return Optional.empty();
    }
    int first = Integer.parseInt(date.group("first"));
    int second = Integer.parseInt(date.group("second"));
    DateOrder used = order != null ? order : evidence(date);
    if (used == null && first != second) {
      throw new BadInput(
          "the day or the month may come first; settle it with `date_order=dmy` or `date_order=mdy`");
    }
    return used == DateOrder.MDY ? moment(date, first, second) : moment(date, second, first);
  }

  /**
   * Returns the date that a number stands for: eight digits without punctuation, or the seconds,
   * milliseconds or nanoseconds since 1970.
   */
  static Optional<Moment> ofNumber(double number) {
    if (number >= 19_000_000 && number < 22_000_000 && number == Math.rint(number)) {
      int digits = (int) number;
      return Optional.of(
          Moment.of(date(Integer.toString(digits / 10_000), digits / 100 % 100, digits % 100)));
    }
    for (double seconds = number; seconds >= FIRST_EPOCH && seconds < 1e19; seconds /= 1000) {
      if (seconds < LAST_EPOCH) {
        return Optional.of(
            Moment.of(Instant.ofEpochSecond((long) seconds).atOffset(ZoneOffset.UTC)));
      }
    }
    return Optional.empty();
  }

  private static Optional<Moment> moment(Matcher date, int month, int day) {
    return Optional.of(
        new Moment.Written(
            date(date.group("year"), month, day),
            Objects.requireNonNullElse(date.group("time"), "")));
  }

  /** Returns whether a text is yyyy-mm-dd. */
  static boolean isIso(String text) {
    for (int i = 0; i < 10; i++) {
      if (text.length() != 10
          || ((i == 4 || i == 7)
              ? text.charAt(i) != '-'
              : text.charAt(i) < '0' || text.charAt(i) > '9')) {
        return false;
      }
    }
    return true;
  }

  /** Returns the order that a text proves, if it is a date that proves one. */
  static @Nullable DateOrder evidence(String text) {
    if (isIso(text)) {
      return null;
    }
    Matcher date = Forms.YEAR_LAST.matcher(normalised(text));
    return date.matches() ? evidence(date) : null;
  }

  private static @Nullable DateOrder evidence(Matcher date) {
    boolean firstIsDay = Integer.parseInt(date.group("first")) > 12;
    boolean secondIsDay = Integer.parseInt(date.group("second")) > 12;
    if (firstIsDay != secondIsDay) {
      return firstIsDay ? DateOrder.DMY : DateOrder.MDY;
    }
    // No country that writes dates with points puts the month first.
    return date.group("mark").equals(".") && !firstIsDay ? DateOrder.DMY : null;
  }

  private static String normalised(String text) {
    return text.length() > LONGEST
        ? ""
        : text.toLowerCase(Locale.ROOT).replace('\u00a0', ' ').replace('\u202f', ' ');
  }

  private static Pattern whole(String date) {
    return Pattern.compile(WEEKDAY + date + TIME);
  }

  private static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    for (Month month : Month.values()) {
      if (month.name().toLowerCase(Locale.ROOT).startsWith(text)) {
        return month.getValue();
      }
    }
    throw new BadInput(Quoting.quote(text) + " is not the English name of a month");
  }

  private static LocalDate date(String year, int month, int day) {
    try {
      int number = Integer.parseInt(year);
      // Two digits are read as spreadsheets of this century mean them.
      return LocalDate.of(
          year.length() > 2 ? number : number + (number < 80 ? 2000 : 1900), month, day);
    } catch (DateTimeException e) {
      throw new BadInput("there is no day " + day + " in month " + month + " of " + year);
    }
  }
}
