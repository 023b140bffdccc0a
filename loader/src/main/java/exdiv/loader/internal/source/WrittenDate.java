package exdiv.loader.internal.source;

import exdiv.columns.internal.text.Delimited;
import exdiv.columns.internal.text.Moment;
import java.text.DateFormatSymbols;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a date, and its time, in a line that a browser has written in its user's language. */
public final class WrittenDate {
  private static final Pattern TIME =
      Pattern.compile(
          "(?<![0-9])([0-9]{1,2})(?::| h |\\.(?=[0-9]{2}(?![0-9.])))([0-9]{2})(?::[0-9]{2})?(?![0-9])");
  private static final Pattern ZONE =
      Pattern.compile(
          "(?<![a-z])(?:(?:gmt|utc)(?:[+-][0-9]{1,2}(?::[0-9]{2})?)?|[a-z]{1,3}t|mes?z)(?![a-z])");
  private static final Pattern AFTERNOON =
      Pattern.compile("(?<![a-z])p\\.? ?m(?![a-z])|下午|晚上|午後|오후|μ\\.μ");
  private static final Pattern MORNING =
      Pattern.compile("(?<![a-z])a\\.? ?m(?![a-z])|上午|凌晨|午前|오전|π\\.μ");
  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,4}");

  /**
   * Tried before all others, since loading every language takes a second. They agree on the names
   * that they share.
   */
  private static final List<String> COMMON = List.of("es", "de", "fr", "it", "pt", "nl");

  /** Thailand counts its years from this many before ours. */
  private static final int BUDDHIST_ERA = 543;

  private WrittenDate() {}

  /** Finds a date whose month has an English name. */
  public static Optional<Moment> findInEnglish(String line) {
    return find(line, List.of(Locale.ROOT));
  }

  /**
   * Finds a date in any language that Java has the months of, unless languages differ on which
   * month it is.
   */
  public static Optional<Moment> find(String line) {
    return findInEnglish(line)
        .or(() -> find(line, COMMON.stream().map(Locale::forLanguageTag).toList()))
        .or(
            () ->
                find(
                    line,
                    Arrays.stream(Locale.getAvailableLocales())
                        .filter(
                            locale ->
                                locale.getCountry().isEmpty() || locale.getLanguage().equals("ar"))
                        .toList()));
  }

  private static Optional<Moment> find(String line, List<Locale> languages) {
    String text = normalised(line);
    Matcher time = TIME.matcher(text);
    int timeAt = -1;
    // The last match is the time, unless it is a zone's offset: the date's own points may look like
    // one.
    while (time.find()) {
      timeAt =
          time.start() > 0 && "+-".indexOf(text.charAt(time.start() - 1)) >= 0
              ? timeAt
              : time.start();
    }
    String date = timeAt < 0 ? text : text.substring(0, timeAt);
    Map<LocalDate, Integer> lengths = new HashMap<>();
    Map<LocalDate, Locale> speakers = new HashMap<>();
    for (Locale language : languages) {
      for (Month month : Month.values()) {
        for (String name : names(month, language)) {
          day(date, name, month)
              .ifPresent(
                  day -> {
                    if (name.length() > lengths.getOrDefault(day, 0)) {
                      lengths.put(day, name.length());
                      speakers.put(day, language);
                    }
                  });
        }
      }
    }
    int longest = lengths.values().stream().max(Integer::compare).orElse(0);
    lengths.values().removeIf(length -> length < longest);
    if (lengths.size() != 1) {
      return Optional.empty();
    }
    LocalDate day = lengths.keySet().iterator().next();
    return Optional.of(
        new Moment.Written(
            day,
            timeAt >= 0 && time.find(timeAt)
                ? timeOfDay(text, time, Objects.requireNonNull(speakers.get(day)))
                : ""));
  }

  private static List<String> names(Month month, Locale language) {
    if (language.equals(Locale.ROOT)) {
      String name = month.name().toLowerCase(Locale.ROOT);
      return List.of(
          name, name.substring(0, 3), name.substring(0, month == Month.SEPTEMBER ? 4 : 3));
    }
    return Stream.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)
        .map(style -> normalised(month.getDisplayName(style, language)))
        .flatMap(
            name ->
                name.equals(String.valueOf(month.getValue()))
                    ? Stream.of(name + "月")
                    : Stream.of(name))
        .toList();
  }

  /**
   * Returns the date, if the text has a month's name as a word, and one year and one day besides.
   */
  private static Optional<LocalDate> day(String text, String name, Month month) {
    int at = text.indexOf(name);
    int end = at + name.length();
    if (at < 0
        || (at > 0 && joins(text.charAt(at - 1), name.charAt(0)))
        || (end < text.length() && joins(text.charAt(end), name.charAt(name.length() - 1)))) {
      return Optional.empty();
    }
    List<Integer> numbers =
        NUMBER
            .matcher(text.substring(0, at) + " " + text.substring(end))
            .results()
            .map(number -> Integer.valueOf(number.group()))
            .sorted()
            .toList();
    if (numbers.size() != 2 || numbers.get(1) < 1900) {
      return Optional.empty();
    }
    int year = numbers.get(1) > 2400 ? numbers.get(1) - BUDDHIST_ERA : numbers.get(1);
    return numbers.get(0) >= 1 && numbers.get(0) <= month.length(Year.isLeap(year))
        ? Optional.of(LocalDate.of(year, month, numbers.get(0)))
        : Optional.empty();
  }

  /** Only digits, and the alphabets up to Cyrillic, part their words so. */
  private static boolean joins(char outside, char inside) {
    return Character.isDigit(inside)
        ? Character.isDigit(outside)
        : Character.isLetter(outside) && inside < 0x530;
  }

  private static String timeOfDay(String text, Matcher time, Locale language) {
    String around = text.substring(Math.max(0, time.start() - 5));
    String own =
        language.equals(Locale.ROOT)
            ? "pm"
            : normalised(DateFormatSymbols.getInstance(language).getAmPmStrings()[1]);
    boolean afternoon =
        AFTERNOON.matcher(around).find()
            || Pattern.compile("(?<!\\p{L})" + Pattern.quote(own) + "(?!\\p{L})")
                .matcher(around)
                .find();
    Matcher zone = ZONE.matcher(text.substring(time.end()));
    return time.group(1)
        + ":"
        + time.group(2)
        + (afternoon ? " pm" : MORNING.matcher(around).find() ? " am" : "")
        + (zone.find() ? " " + zone.group() : "");
  }

  private static String normalised(String text) {
    StringBuilder plain = new StringBuilder();
    for (char c : text.toLowerCase(Locale.ROOT).toCharArray()) {
      plain.append(
          Character.isDigit(c)
              ? (char) ('0' + Character.digit(c, 10))
              : Delimited.isPadding(c) ? ' ' : c == '−' ? '-' : c);
    }
    return plain.toString();
  }
}
