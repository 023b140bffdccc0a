package exdiv.loader.internal.book;

import exdiv.calendar.internal.Tickers;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.row.Settings;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.columns.internal.text.Notation;
import exdiv.columns.internal.text.Unit;
import exdiv.columns.internal.text.Value;
import exdiv.core.InvalidInputException;
import exdiv.core.internal.support.Quoting;
import exdiv.loader.Source;
import exdiv.loader.internal.source.Sources;
import exdiv.loader.internal.source.Table;
import exdiv.risk.Scenario;
import exdiv.risk.Shift;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads scenarios: from a file, or from lists of shifts. */
public final class ScenarioFile {
  private static final int MOST = 10_000;
  private static final String STANDARD_SPOT_SHIFTS = "-15% -12% -9% -6% -3% 0 3% 6% 9% 12% 15%";

  private ScenarioFile() {}

  /**
   * Returns the scenarios of a file, or else every combination of some shifts.
   *
   * @param spotShifts a list, or its text; empty for the standard ones
   * @param volatilityShifts likewise; empty for none
   */
  public static List<Scenario> of(
      Optional<Source> file, Cell spotShifts, Cell volatilityShifts, int days, Settings settings) {
    if (file.isPresent() && !(spotShifts.isEmpty() && volatilityShifts.isEmpty())) {
      throw new BadInput("give `scenarios`, or `spot_shifts` and `vol_shifts`, but not both");
    }
    if (file.isPresent()) {
      return Sources.named(file.get(), () -> read(file.get(), days, settings.forSideFile()));
    }
    List<Double> spots =
        list(
            "spot_shifts",
            spotShifts.isEmpty() ? Cell.of(STANDARD_SPOT_SHIFTS) : spotShifts,
            Shift::ofSpot);
    List<Double> volatilities =
        list(
            "vol_shifts",
            volatilityShifts.isEmpty() ? new Cell.Numeric(0) : volatilityShifts,
            Shift::ofVolatility);
    requireFew((long) spots.size() * volatilities.size());
    return Scenario.grid(spots, volatilities, days);
  }

  /** The empty key holds the move of the stocks that a scenario does not name. */
  private static List<Scenario> read(Source source, int days, Settings settings)
      throws IOException {
    Map<String, String> keys = new HashMap<>();
    Map<String, Map<String, Shift>> moves = new LinkedHashMap<>();
    Set<Column> wanted =
        EnumSet.of(Column.SCENARIO, Column.UNDERLYING, Column.SPOT_SHIFT, Column.VOL_SHIFT);
    try (Table table = Table.open(source, wanted, header -> header.recognised() >= 2, settings)) {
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
                  settings.notices.add(
                      "column "
                          + Quoting.quote(header.headings.get(i).text())
                          + " of the scenarios is ignored"));
      table.forEachWholeRow(
          table.notation(),
          row -> {
            String name =
                row.required(
                    Column.SCENARIO,
                    given ->
                        Normalizer.normalize(given.text(), Normalizer.Form.NFKC)
                            .replaceAll("\\s+", " "));
            String stock = keys.computeIfAbsent(row.text(Column.UNDERLYING), Tickers::key);
            Shift shift =
                new Shift(
                    cell(row, Column.SPOT_SHIFT, Shift::ofSpot),
                    cell(row, Column.VOL_SHIFT, Shift::ofVolatility));
            if (moves.computeIfAbsent(name, unused -> new HashMap<>()).put(stock, shift) != null) {
              throw new BadInput(
                  row.locate("scenario " + Quoting.quote(name) + " moves this underlying twice"));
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
          shifts.clear();
        });
    return scenarios;
  }

  private static double cell(Row row, Column column, DoubleFunction<Shift> move) {
    return row.has(column) ? row.required(column, given -> size(given, move)) : 0;
  }

  private static List<Double> list(String setting, Cell given, DoubleFunction<Shift> move) {
    // A comma between two digits is a decimal mark, unless the list has nothing else to part it.
    List<Cell> items =
        given instanceof Cell.Text text
            ? Stream.of(text.text().split(text.text().contains(" ") ? "[,;]?\\s+" : "[,;]", -1))
                .map(Cell::of)
                .toList()
            : given instanceof Cell.Items list ? list.items() : List.of(given);
    List<Double> shifts = new ArrayList<>();
    for (Cell item : items) {
      try {
        shifts.add(size(new Value(item, new Notation(null, true, null), Unit.PLAIN), move));
      } catch (BadInput | InvalidInputException e) {
        throw new BadInput(
            "`" + setting + "` " + Quoting.quote(item.text()) + ": " + BadInput.causeOf(e));
      }
    }
    return shifts;
  }

  /** Reads a shift's size, by way of the move that it is alone. */
  private static double size(Value given, DoubleFunction<Shift> move) {
    Shift alone = move.apply(given.modestFraction("a shift beyond 1"));
    return alone.spot() + alone.volatility();
  }

  private static void requireFew(long scenarios) {
    if (scenarios > MOST) {
      throw new BadInput("there are more than the limit of 10,000 scenarios");
    }
  }
}
