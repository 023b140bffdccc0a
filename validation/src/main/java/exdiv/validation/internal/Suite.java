package exdiv.validation.internal;

import exdiv.core.Curve;
import exdiv.core.Dividend;
import exdiv.core.ExerciseStyle;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.OptionType;
import exdiv.core.VolatilityEvent;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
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
  WEEKENDS;

  /** Returns the options with their reference prices. */
  public List<Case> cases() {
    return rows(toString()).stream().map(Suite::toCase).toList();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Reads a resource, which is plain CSV with decimals and years. */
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
    UnaryOperator<String> cell = column -> row.getOrDefault(column, "0");
    Option option =
        new Option(
            OptionType.valueOf(cell.apply("type").toUpperCase(Locale.ROOT)),
            ExerciseStyle.valueOf(cell.apply("style").toUpperCase(Locale.ROOT)),
            Double.parseDouble(cell.apply("strike")),
            Double.parseDouble(cell.apply("expiry")));
    Market market =
        Market.builder()
            .spot(Double.parseDouble(cell.apply("spot")))
            .volatility(curve(cell.apply("vol")))
            .rate(curve(cell.apply("rate")))
            .yield(curve(cell.apply("yield")))
            .dividends(pairs(cell.apply("dividends")).stream().map(Suite::dividend).toList())
            .events(pairs(row.getOrDefault("events", "")).stream().map(Suite::event).toList())
            .build();
    return new Case(
        cell.apply("id"),
        option,
        market,
        Case.Reference.ofColumns(
            Double.parseDouble(cell.apply("ref_price")),
            Double.parseDouble(cell.apply("ref_uncertainty"))));
  }

  private static List<String[]> pairs(String text) {
    return Arrays.stream(text.split(" ", -1))
        .filter(item -> !item.isEmpty())
        .map(item -> item.split(":", -1))
        .toList();
  }

  private static Curve curve(String text) {
    if (!text.contains(":")) {
      return Curve.flat(Double.parseDouble(text));
    }
    List<String[]> pillars = pairs(text);
    return Curve.of(
        pillars.stream().mapToDouble(pillar -> Double.parseDouble(pillar[0])).toArray(),
        pillars.stream().mapToDouble(pillar -> Double.parseDouble(pillar[1])).toArray());
  }

  private static Dividend dividend(String[] pair) {
    double cash = 0;
    double proportion = 0;
    for (String part : pair[1].split("\\+", -1)) {
      if (part.endsWith("%")) {
        proportion = Double.parseDouble(part.replace("%", "")) / 100;
      } else {
        cash = Double.parseDouble(part);
      }
    }
    return new Dividend(Double.parseDouble(pair[0]), cash, proportion);
  }

  private static VolatilityEvent event(String[] pair) {
    return new VolatilityEvent(
        Double.parseDouble(pair[0]), Double.parseDouble(pair[1].replace("%", "")) / 100);
  }
}
