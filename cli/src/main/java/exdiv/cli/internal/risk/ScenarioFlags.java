package exdiv.cli.internal.risk;

import exdiv.cli.internal.common.Console;
import exdiv.core.InvalidInputException;
import exdiv.files.internal.market.Tickers;
import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Header;
import exdiv.files.internal.table.Row;
import exdiv.files.internal.table.Table;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.InputSettings;
import exdiv.files.internal.text.Notation;
import exdiv.files.internal.text.Unit;
import exdiv.risk.Scenario;
import exdiv.risk.Shift;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The flags that give the scenarios. */
final class ScenarioFlags {
  private static final int MOST = 10_000;
  private static final String STANDARD_SPOT_SHIFTS = "-15% -12% -9% -6% -3% 0 3% 6% 9% 12% 15%";

  @CommandLine.Option(
      names = "--spot-shifts",
      paramLabel = "LIST",
      description =
          "Relative moves, as in --spot-shifts='-10%% 0 10%%' (default: -15%% to 15%% in steps of 3%%).")
  private @Nullable String spotShifts;

  @CommandLine.Option(
      names = "--vol-shifts",
      paramLabel = "LIST",
      description = "Moves that are added to the volatility (default 0).")
  private @Nullable String volShifts;

  @CommandLine.Option(
      names = "--days",
      paramLabel = "N",
      description = "The calendar days that pass in every scenario (default 0).")
  private int days;

  @CommandLine.Option(
      names = "--scenarios",
      paramLabel = "FILE",
      description = "A file of scenario,underlying,spot_shift,vol_shift, in place of the lists.")
  private @Nullable Path file;

  boolean anyGiven() {
    return spotShifts != null || volShifts != null || days != 0 || file != null;
  }

  List<Scenario> scenarios(Console console, InputSettings settings) {
    if (file == null) {
      List<Double> spots =
          list(
              "--spot-shifts",
              Objects.requireNonNullElse(spotShifts, STANDARD_SPOT_SHIFTS),
              shift -> new Shift(shift, 0));
      List<Double> volatilities =
          list(
              "--vol-shifts",
              Objects.requireNonNullElse(volShifts, "0"),
              shift -> new Shift(0, shift));
      requireFew((long) spots.size() * volatilities.size());
      return Scenario.grid(spots, volatilities, days);
    }
    if (spotShifts != null || volShifts != null) {
      throw new BadInput("give --scenarios, or --spot-shifts and --vol-shifts, but not both");
    }
    return console.read(file, in -> read(in, settings.withoutColumns()));
  }

  /** The empty key holds the move of the stocks that a scenario does not name. */
  private List<Scenario> read(InputStream in, InputSettings settings) throws IOException {
    Map<String, Map<String, Shift>> moves = new LinkedHashMap<>();
    Set<Column> wanted =
        EnumSet.of(Column.SCENARIO, Column.UNDERLYING, Column.SPOT_SHIFT, Column.VOL_SHIFT);
    try (Table table = Table.of(in, wanted, 2, settings)) {
      Header header = table.header;
      if (!header.has(Column.SCENARIO)
          || !(header.has(Column.SPOT_SHIFT) || header.has(Column.VOL_SHIFT))) {
        throw new BadInput(
            "the header must name 'scenario', and 'spot_shift' or 'vol_shift'; " + header.found());
      }
      header.requireClear();
      IntStream.range(0, header.headings.size())
          .filter(i -> !header.isRead(i) && !header.headings.get(i).text().isEmpty())
          .forEach(
              i ->
                  settings
                      .notices()
                      .add(
                          "column "
                              + BadInput.quote(header.headings.get(i).text())
                              + " of the scenarios is ignored"));
      table.forEachWholeRow(
          table.notation(),
          row -> {
            String name = row.required(Column.SCENARIO, (text, notation, unit) -> text);
            String stock =
                row.text(Column.UNDERLYING).equals("*")
                    ? ""
                    : Tickers.key(row.text(Column.UNDERLYING));
            Shift shift =
                new Shift(
                    cell(row, Column.SPOT_SHIFT, size -> new Shift(size, 0)),
                    cell(row, Column.VOL_SHIFT, size -> new Shift(0, size)));
            if (moves.computeIfAbsent(name, unused -> new HashMap<>()).put(stock, shift) != null) {
              throw new BadInput(
                  row.locate("scenario " + BadInput.quote(name) + " moves this underlying twice"));
            }
            requireFew(moves.size());
          });
    }
    if (moves.isEmpty()) {
      throw new BadInput("there is no scenario in it");
    }
    List<Scenario> scenarios = new ArrayList<>();
    moves.forEach(
        (name, shifts) -> {
          Shift otherwise = Objects.requireNonNullElse(shifts.remove(""), Shift.NONE);
          scenarios.add(new Scenario(name, shifts, otherwise, days));
        });
    return scenarios;
  }

  private static double cell(Row row, Column column, DoubleFunction<Shift> check) {
    return row.has(column)
        ? row.required(column, (text, notation, unit) -> size(text, unit, check))
        : 0;
  }

  private static List<Double> list(String flag, String text, DoubleFunction<Shift> check) {
    List<Double> shifts = new ArrayList<>();
    // A comma between two digits is a decimal mark, unless the list has nothing else to part it.
    for (String item : text.strip().split(text.strip().contains(" ") ? "[,;]?\\s+" : "[,;]", -1)) {
      try {
        shifts.add(size(item, Unit.PLAIN, check));
      } catch (BadInput | InvalidInputException e) {
        throw new BadInput(
            flag
                + " "
                + BadInput.quote(item)
                + ": "
                + (e instanceof InvalidInputException invalid ? invalid.reason() : e.getMessage()));
      }
    }
    return shifts;
  }

  private static double size(String text, Unit unit, DoubleFunction<Shift> check) {
    double size = Notation.fraction(text, unit);
    if (Math.abs(size) > 1 && !unit.isFraction() && !Notation.isPercentage(text)) {
      throw new BadInput("a shift beyond 1; for " + text + " percent, write " + text + "%");
    }
    var unused = check.apply(size);
    return size;
  }

  private static void requireFew(long scenarios) {
    if (scenarios > MOST) {
      throw new BadInput("there are more than the limit of 10,000 scenarios");
    }
  }
}
