package exdiv.files.internal.market;

import exdiv.calendar.ExchangeCalendar;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.Cells;
import exdiv.files.internal.text.InputSettings;
import exdiv.files.internal.text.Lines;
import exdiv.files.internal.text.Notation;
import exdiv.files.internal.text.Sources;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/** The calendars of a run: the built-in ones, with the user's holidays and settlement lag. */
public final class Calendars {
  /** The built-in calendars as they are. */
  public static final Calendars STANDARD = new Calendars(UnaryOperator.identity());

  private final UnaryOperator<ExchangeCalendar> amend;

  // An amended calendar keeps its table of sessions, so all rows share one.
  private final Map<String, ExchangeCalendar> amended = new ConcurrentHashMap<>();

  /** Takes what is to be done to each calendar that a row names. */
  public Calendars(UnaryOperator<ExchangeCalendar> amend) {
    this.amend = amend;
  }

  /** Reads a file of dates, with or without a header. */
  public static List<LocalDate> readHolidays(InputStream in, InputSettings settings)
      throws IOException {
    List<Lines.Line> dates = new ArrayList<>();
    Notation.Evidence evidence = new Notation.Evidence();
    try (Reader text = Sources.open(in, settings)) {
      Lines lines = new Lines(text);
      for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
        String cell = dateCell(line.text());
        boolean header = dates.isEmpty() && cell.chars().noneMatch(Character::isDigit);
        if (!cell.isEmpty() && !cell.startsWith("#") && !header) {
          dates.add(new Lines.Line(line.number(), cell, false));
          evidence.see(Notation.Kind.TIME, cell);
        }
      }
    }
    Notation notation = evidence.settle(settings, true);
    if (dates.isEmpty()) {
      throw new BadInput("there is no date in it; write one closed day on each line");
    }
    return dates.stream()
        .map(
            line -> {
              try {
                return notation.moment(line.text()).date();
              } catch (BadInput e) {
                throw new BadInput(
                    "line "
                        + line.number()
                        + ", value "
                        + BadInput.quote(line.text())
                        + ": "
                        + e.reason());
              }
            })
        .toList();
  }

  /** Returns the calendar of a name; empty for {@code none}. */
  Optional<ExchangeCalendar> named(String text) {
    String name = text.toLowerCase(Locale.ROOT);
    return switch (name) {
      case "none" -> Optional.empty();
      case "nyse", "eurex" ->
          Optional.of(
              amended.computeIfAbsent(
                  name,
                  key ->
                      amend.apply(
                          key.equals("nyse")
                              ? ExchangeCalendar.nyse()
                              : ExchangeCalendar.eurex())));
      default -> throw new BadInput("not a known calendar; it must be nyse, eurex or none");
    };
  }

  /**
   * Returns the first cell with a digit, since a holiday's name may stand before its date or after
   * it.
   */
  private static String dateCell(String line) {
    char delimiter = line.contains(";") ? ';' : line.contains("\t") ? '\t' : ',';
    List<String> cells =
        Objects.requireNonNullElse(
            line.startsWith("#") ? null : Cells.split(line, delimiter), List.of(line));
    return cells.stream()
        .filter(cell -> cell.chars().anyMatch(Character::isDigit))
        .findFirst()
        .orElse(cells.get(0));
  }
}
