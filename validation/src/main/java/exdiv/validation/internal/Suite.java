package exdiv.validation.internal;

import exdiv.files.internal.market.Calendars;
import exdiv.files.internal.market.Fields;
import exdiv.files.internal.market.OptionFile;
import exdiv.files.internal.table.Flags;
import exdiv.files.internal.table.Header;
import exdiv.files.internal.table.Row;
import exdiv.files.internal.text.InputSettings;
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
  DATED;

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
    Flags none = new Flags(Map.of(), InputSettings.plain());
    List<String> names = row.keySet().stream().filter(name -> !name.equals("method")).toList();
    Header header = Header.of(names, OptionFile.Use.VALIDATE.wanted());
    return Case.of(
        new Fields(
            Row.of(header, names.stream().map(name -> row.getOrDefault(name, "")).toList(), none),
            Calendars.STANDARD));
  }
}
