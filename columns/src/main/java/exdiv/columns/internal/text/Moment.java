package exdiv.columns.internal.text;

import exdiv.core.internal.support.Quoting;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A date, with any time of day. */
public sealed interface Moment {
  /** Returns a date, or a date and a time with or without an offset. */
  static Moment of(Temporal when) {
    return new Given(when);
  }

  /** Returns the day. */
  LocalDate date();

  /** Returns whether there is a time of day. Exactly midnight counts as none. */
  boolean hasTime();

  /** Returns the day, the local time or the instant. */
  Temporal temporal();

  /** One that a program has given. */
  record Given(Temporal temporal) implements Moment {
    @Override
    public LocalDate date() {
      return LocalDate.from(temporal);
    }

    @Override
    public boolean hasTime() {
      return !(temporal instanceof LocalDate)
          && !LocalTime.from(temporal).equals(LocalTime.MIDNIGHT);
    }

    @Override
    public String toString() {
      return temporal.toString();
    }
  }

  /**
   * One whose time of day is still text: without a calendar nothing reads it.
   *
   * @param date the day
   * @param time such as {@code 09:35}, {@code 4:31 pm edt} or {@code 14:36:26+00:00}; may be empty
   */
  record Written(LocalDate date, String time) implements Moment {
    private static final Pattern MIDNIGHT =
        Pattern.compile("(?:0?0:00(?::00(?:[.,]0+)?)?|12:00(?::00)? ?am)(?![:.,]?[0-9]).*");
    private static final Pattern TIME =
        Pattern.compile(
            "([0-9]{1,2}):([0-9]{2})(?::([0-9]{2})(?:[.,][0-9]+)?)? ?(?:([ap])\\.? ?m\\.?)? ?(.*)");
    private static final Pattern OFFSET =
        Pattern.compile("(?:gmt|utc)? ?([+-])([0-9]{1,2}):?([0-9]{2})?(?:\\[.*])?");

    /**
     * The abbreviations that quotes come with. Those of daylight or standard time are fixed
     * offsets.
     */
    private static final Map<String, String> ZONES =
        Map.ofEntries(
            Map.entry("z", "Z"),
            Map.entry("utc", "Z"),
            Map.entry("gmt", "Z"),
            Map.entry("et", "America/New_York"),
            Map.entry("est", "-05:00"),
            Map.entry("edt", "-04:00"),
            Map.entry("ct", "America/Chicago"),
            Map.entry("cst", "-06:00"),
            Map.entry("cdt", "-05:00"),
            Map.entry("mt", "America/Denver"),
            Map.entry("mst", "-07:00"),
            Map.entry("mdt", "-06:00"),
            Map.entry("pt", "America/Los_Angeles"),
            Map.entry("pst", "-08:00"),
            Map.entry("pdt", "-07:00"),
            Map.entry("cet", "+01:00"),
            Map.entry("cest", "+02:00"),
            Map.entry("mez", "+01:00"),
            Map.entry("mesz", "+02:00"),
            Map.entry("bst", "+01:00"),
            Map.entry("jst", "+09:00"),
            Map.entry("hkt", "+08:00"),
            Map.entry("sgt", "+08:00"));

    @Override
    public String toString() {
      return (date + " " + time).strip();
    }

    @Override
    public boolean hasTime() {
      return !time.isEmpty() && !MIDNIGHT.matcher(time).matches();
    }

    @Override
    public Temporal temporal() {
      // Midnight in UTC keeps its zone, since it is an evening on an American exchange.
      if (!hasTime() && !time.endsWith("z") && !time.endsWith("+00:00")) {
        return date;
      }
      Matcher parts = TIME.matcher(time);
      try {
        if (parts.matches()) {
          int hour = Integer.parseInt(parts.group(1));
          if (parts.group(4) != null && hour <= 12) {
            hour = hour % 12 + (parts.group(4).equals("p") ? 12 : 0);
          }
          LocalDateTime local =
              date.atTime(
                  hour,
                  Integer.parseInt(parts.group(2)),
                  parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3)));
          return parts.group(5).isEmpty() ? local : local.atZone(zone(parts.group(5)));
        }
      } catch (DateTimeException e) {
        // Reported below, as any other text is.
      }
      throw new BadInput(
          Quoting.quote(time)
              + " is not a time of day such as 09:35, 4:31 PM EDT or 14:35:00+01:00");
    }

    private static ZoneId zone(String text) {
      Matcher offset = OFFSET.matcher(text);
      if (offset.matches()) {
        int minutes =
            60 * Integer.parseInt(offset.group(2))
                + (offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3)));
        return ZoneOffset.ofTotalSeconds(60 * (offset.group(1).equals("-") ? -minutes : minutes));
      }
      String known = ZONES.get(text);
      return ZoneId.of(
          known != null
              ? known
              : ZoneId.getAvailableZoneIds().stream()
                  .filter(id -> id.contains("/") && id.equalsIgnoreCase(text))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new BadInput(
                              "the time zone "
                                  + Quoting.quote(text)
                                  + " is not known; write an offset such as -05:00")));
    }
  }
}
