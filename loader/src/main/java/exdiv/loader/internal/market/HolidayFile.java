package exdiv.loader.internal.market;

import exdiv.columns.internal.row.Settings;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.columns.internal.text.Delimited;
import exdiv.columns.internal.text.Notation;
import exdiv.columns.internal.text.Unit;
import exdiv.columns.internal.text.Value;
import exdiv.core.internal.support.Quoting;
import exdiv.loader.Source;
import exdiv.loader.internal.source.RawRecord;
import exdiv.loader.internal.source.Sources;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A file of closed days, with or without a header. */
public final class HolidayFile {
  private record Day(long line, Cell cell) {}

  private HolidayFile() {}

  /** Reads the days. */
  public static List<LocalDate> read(Source source, Settings settings) throws IOException {
    List<Day> days = new ArrayList<>();
    Notation.Evidence evidence = new Notation.Evidence();
    Sources.forEachRecord(
        source,
        settings,
        record -> {
          Cell cell = dateCell(record);
          boolean header = days.isEmpty() && !hasDigit(cell);
          if (!cell.isEmpty() && !cell.text().startsWith("#") && !header) {
            days.add(new Day(record.line(), cell));
            evidence.see(Notation.Kind.TIME, cell.text());
          }
        });
    Notation notation = evidence.settle(settings.conventions, true);
    if (days.isEmpty()) {
      throw new BadInput("there is no date in it; write one closed day on each line");
    }
    return days.stream()
        .map(
            day -> {
              try {
                return new Value(day.cell, notation, Unit.PLAIN).moment().date();
              } catch (BadInput e) {
                throw new BadInput(
                    "line "
                        + day.line
                        + ", value "
                        + Quoting.quote(day.cell.text())
                        + ": "
                        + e.reason());
              }
            })
        .toList();
  }

  /**
   * Returns the first cell with a digit, since a holiday's name may stand before its date or after
   * it.
   */
  private static Cell dateCell(RawRecord record) {
    String line = record.text();
    char delimiter = line.contains(";") ? ';' : line.contains("\t") ? '\t' : ',';
    List<Cell> cells =
        record instanceof RawRecord.Typed typed
            ? typed.cells()
            : Objects.requireNonNullElse(
                    line.startsWith("#") ? null : Delimited.split(line, delimiter), List.of(line))
                .stream()
                .map(Cell::of)
                .toList();
    return cells.stream()
        .filter(HolidayFile::hasDigit)
        .findFirst()
        .orElse(cells.isEmpty() ? Cell.Text.EMPTY : cells.get(0));
  }

  private static boolean hasDigit(Cell cell) {
    return cell.text().chars().anyMatch(Character::isDigit);
  }
}
