package exdiv.columns.internal.option;

import exdiv.calendar.ExchangeCalendar;
import exdiv.columns.internal.text.BadInput;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/** The calendars of a run: the built-in ones, with the user's holidays and settlement lag. */
public final class Calendars {
  /** The built-in calendars as they are. */
  public static final Calendars STANDARD = new Calendars(UnaryOperator.identity());

  private final UnaryOperator<ExchangeCalendar> amend;

  // An amended calendar keeps its table of sessions, so all rows share one.
  private final Map<ExchangeCalendar, ExchangeCalendar> amended = new ConcurrentHashMap<>();

  /** Takes what is to be done to each calendar that a row names. */
  public Calendars(UnaryOperator<ExchangeCalendar> amend) {
    this.amend = amend;
  }

  /** Returns a calendar with the user's holidays and settlement lag. */
  ExchangeCalendar amended(ExchangeCalendar calendar) {
    return this == STANDARD ? calendar : amended.computeIfAbsent(calendar, amend);
  }

  /** Returns the calendar of a name; empty for {@code none}. */
  public Optional<ExchangeCalendar> named(String text) {
    String name = text.toLowerCase(Locale.ROOT);
    return switch (name) {
      case "none" -> Optional.empty();
      case "nyse" -> Optional.of(amended(ExchangeCalendar.nyse()));
      case "eurex" -> Optional.of(amended(ExchangeCalendar.eurex()));
      default -> throw new BadInput("not a known calendar; it must be nyse, eurex or none");
    };
  }
}
