package exdiv.loader.internal.source;

import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * The visible sheets of an .xlsx workbook, as rows. Dates and percentages are told by their cells'
 * formats.
 */
final class WorkbookRecords implements Records {
  private static final int MAX_PACKED = 50 << 20;

  /** The built-in formats of dates and times, in ECMA-376's numbering. */
  private static final Set<Integer> DATE_FORMATS =
      Set.of(14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 57, 58);

  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");

  /** A merged cell that goes on below the row that was last read. */
  private record Merged(Cell cell, int lastRow) {}

  private final WorkbookParts archive;
  private final ReadableWorkbook workbook;
  private final List<Sheet> sheets;
  private final Map<Integer, List<CellRangeAddress>> mergedByFirstRow = new HashMap<>();
  private final Map<Integer, Merged> mergedByColumn = new TreeMap<>();
  private Iterator<Row> rows = Collections.emptyIterator();

  private WorkbookRecords(byte[] packed) throws IOException {
    archive = new WorkbookParts(packed);
    workbook =
        new ReadableWorkbook(
            new ByteArrayInputStream(archive.packed), new ReadingOptions(true, true));
    sheets =
        workbook
            .getSheets()
            .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
            .toList();
    if (sheets.isEmpty()) {
      throw new BadInput("the workbook has no visible sheet");
    }
    select(0);
  }

  // Typed as records, so that verifying a caller does not load the library.
  static Records open(InputStream in) throws IOException {
    byte[] packed = in.readNBytes(MAX_PACKED + 1);
    if (packed.length > MAX_PACKED) {
      throw new BadInput("the workbook is larger than the limit of 50 MB; save it as CSV");
    }
    try {
      return new WorkbookRecords(packed);
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  @Override
  public List<String> parts() {
    return sheets.stream().map(Sheet::getName).toList();
  }

  @Override
  public void select(int part) {
    try {
      rows = sheets.get(part).openStream().iterator();
      mergedByColumn.clear();
      mergedByFirstRow.clear();
      archive.mergedIn(sheets.get(part).getId()).stream()
          .map(CellRangeAddress::valueOf)
          .forEach(
              range ->
                  mergedByFirstRow
                      .computeIfAbsent(range.getFirstRow(), unused -> new ArrayList<>())
                      .add(range));
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  @Override
  public @Nullable RawRecord next() {
    try {
      if (!rows.hasNext()) {
        return null;
      }
      Row row = rows.next();
      List<Cell> cells =
          IntStream.range(0, row.getCellCount())
              .mapToObj(i -> row.getOptionalCell(i).map(this::cell).orElse(Cell.Text.EMPTY))
              .collect(Collectors.toCollection(ArrayList::new));
      fillMerged(row.getRowNum() - 1, cells);
      // Delimited text may have been pasted into the first column.
      return cells.size() == 1
              && cells.get(0) instanceof Cell.Text pasted
              && !pasted.text().contains("\"")
          ? new RawRecord.Written(row.getRowNum(), pasted.text(), "")
          : new RawRecord.Typed(row.getRowNum(), cells);
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }

  /** A merged cell holds for all its rows. A row that has nothing else stays empty. */
  private void fillMerged(int row, List<Cell> cells) {
    mergedByColumn.values().removeIf(merged -> merged.lastRow < row);
    if (!cells.stream().allMatch(Cell::isEmpty)) {
      mergedByColumn.forEach(
          (column, merged) -> {
            cells.addAll(
                Collections.nCopies(Math.max(0, column + 1 - cells.size()), Cell.Text.EMPTY));
            cells.set(column, merged.cell);
          });
    }
    for (CellRangeAddress range : mergedByFirstRow.getOrDefault(row, List.of())) {
      if (range.getFirstColumn() < cells.size()) {
        mergedByColumn.put(
            range.getFirstColumn(),
            new Merged(cells.get(range.getFirstColumn()), range.getLastRow()));
      }
    }
  }

  private static BadInput damaged(Exception e) {
    return e instanceof BadInput bad
        ? bad
        : new BadInput("this is an archive or a damaged workbook; save it as CSV or .xlsx");
  }

  private Cell cell(org.dhatim.fastexcel.reader.Cell cell) {
    String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
    if (cell.getType() == CellType.FORMULA
        && (raw.isEmpty()
            ? !(cell.getValue() instanceof String)
            : archive.leavesFormulas && raw.equals("0"))) {
      return Cell.Text.UNCALCULATED;
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return Cell.of(
          cell.getType() == CellType.ERROR
              ? "#ERROR"
              : cell.getText().replace('\n', ' ').replace('\r', ' '));
    }
    String format =
        LITERALS
            .matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
            .replaceAll("")
            .toLowerCase(Locale.ROOT);
    if (cell.getDataFormatId() != null
        && (DATE_FORMATS.contains(cell.getDataFormatId())
            || format.contains("y")
            || format.contains("d"))) {
      LocalDateTime time =
          (workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
              .atStartOfDay()
              .plusSeconds(Math.round(number.doubleValue() * 86_400));
      return new Cell.Time(
          time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time);
    }
    // A spreadsheet shows 15 digits, and keeps binary noise behind them.
    double shown = number.round(new MathContext(15)).doubleValue();
    return format.contains("%") ? new Cell.Share(shown) : new Cell.Numeric(shown);
  }
}
