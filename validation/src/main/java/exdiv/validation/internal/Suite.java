package exdiv.validation.internal;

import exdiv.columns.internal.option.Backdrop;
import exdiv.columns.internal.option.OptionColumns;
import exdiv.columns.internal.option.OptionRow;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.row.Settings;
import exdiv.columns.internal.text.Cell;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The reference sets that ship with the product. Their prices come from an independent fine-grid
 * solver, which docs/accuracy.md describes.
 */
public enum Suite {
  /** American options like listed ones. */
  LISTED,
  /** European options to five years. */
  EUROPEAN,
  /** American options with a continuous yield alone. */
  NO_DIVIDEND,
  /** Curves, and cash dividends that blend into proportional ones. */
  CURVES,
  /** Thirteen families of difficult options. */
  HARD,
  /** Dates and amounts that are easy to get wrong. */
  CORNERS,
  /** Cases with a value published elsewhere. */
  PUBLISHED,
  /** Listed options on curves of rates and borrow costs, with earnings events. */
  DESK,
  /** A negative yield under a positive rate, or two boundaries. */
  NEGATIVE,
  /** Up to five weeks, with no variance at weekends. */
  WEEKENDS,
  /** Dates and times on exchange calendars. */
  DATED,
  /** Exercise on given dates, or from a later date on. */
  BERMUDAN,
  /** Exercise at each close of an exchange. */
  DAILY,
  /** The escrowed model of dividends. */
  ESCROWED;

  /** Returns the options with their reference prices. */
  public List<Case> cases() {
    return rows(toString()).stream().map(Suite::toCase).toList();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Reads a resource, which is CSV without quotes. */
  static List<Map<String, String>> rows(String name) {
    try (InputStream in =
        Objects.requireNonNull(Suite.class.getResourceAsStream(name + ".csv"), name)) {
      List<String[]> lines =
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .map(line -> line.split(",", -1))
              .toList();
      String[] header = lines.get(0);
      return lines.stream()
          .skip(1)
          .map(
              cells ->
                  IntStream.range(0, header.length)
                      .boxed()
                      .collect(Collectors.toMap(i -> header[i], i -> cells[i])))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Case toCase(Map<String, String> row) {
    List<String> names = row.keySet().stream().filter(name -> !name.equals("method")).toList();
    Header header = Header.of(names, OptionColumns.VALIDATE.wanted());
    return Case.of(
        OptionRow.of(
            Row.of(
                header,
                names.stream().map(name -> Cell.of(row.getOrDefault(name, ""))).toList(),
                Settings.none()),
            Backdrop.STANDARD));
  }
}
