package exdiv.files.internal.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * The first visible sheet of an .xlsx workbook, as rows. Dates and percentages are told by their
 * cells' formats.
 */
final class WorkbookText extends RowText {
  private static final int MAX_PACKED = 50 << 20;
  private static final long MAX_UNPACKED = 500L << 20;

  /** A sheet is streamed, but the other parts are held in memory. */
  private static final long MAX_HELD = 30L << 20;

  private static final int MAX_ROWS = 1 << 20;

  /** The built-in formats of dates and times, in ECMA-376's numbering. */
  private static final Set<Integer> DATE_FORMATS =
      Set.of(14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 57, 58);

  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");

  private final ReadableWorkbook workbook;
  private final Iterator<Row> rows;
  private @Nullable Row waiting;
  private int given;

  private WorkbookText(byte[] packed, Notices notices) throws IOException {
    workbook =
        new ReadableWorkbook(new ByteArrayInputStream(packed), new ReadingOptions(true, true));
    List<Sheet> sheets =
        workbook
            .getSheets()
            .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
            .toList();
    if (sheets.isEmpty()) {
      throw new BadInput("the workbook has no visible sheet");
    }
    if (sheets.size() > 1) {
      notices.add(
          "only the workbook's first sheet, "
              + BadInput.quote(sheets.get(0).getName())
              + ", was read");
    }
    rows = sheets.get(0).openStream().iterator();
  }

  // Typed as a reader, so that verifying a caller does not load the library.
  static Reader open(InputStream in, Notices notices) throws IOException {
    byte[] packed = in.readNBytes(MAX_PACKED + 1);
    if (packed.length > MAX_PACKED) {
      throw new BadInput("the workbook is larger than the limit of 50 MB; save it as CSV");
    }
    try {
      requireModestSize(packed);
      return new WorkbookText(packed, notices);
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  @Override
  @Nullable List<String> nextRow() {
    try {
      if (waiting == null && rows.hasNext()) {
        waiting = rows.next();
      }
      Row row = waiting;
      // A sheet leaves out its empty rows, but they count for the lines' numbers.
      if (row == null || (++given < row.getRowNum() && given < MAX_ROWS)) {
        return row == null ? null : List.of();
      }
      waiting = null;
      return IntStream.range(0, row.getCellCount())
          .mapToObj(i -> row.getOptionalCell(i).map(WorkbookText::text).orElse(""))
          .toList();
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }

  /** The sizes that an archive declares may lie, so its parts are unpacked and counted. */
  private static void requireModestSize(byte[] packed) throws IOException {
    long total = 0;
    long held = 0;
    byte[] buffer = new byte[1 << 16];
    try (var zip =
        org.apache.commons.compress.archivers.zip.ZipFile.builder().setByteArray(packed).get()) {
      for (var entry : Collections.list(zip.getEntries())) {
        try (InputStream part = zip.getInputStream(entry)) {
          for (int count = part.read(buffer); count > 0; count = part.read(buffer)) {
            total += count;
            held +=
                entry.getName().contains("worksheets/") || entry.getName().contains("media/")
                    ? 0
                    : count;
            if (total > MAX_UNPACKED || held > MAX_HELD) {
              throw new BadInput(
                  "the workbook unpacks to more than the limit of 500 MB, or of 30 MB outside its sheets; save it as CSV");
            }
          }
        }
      }
    }
  }

  private static BadInput damaged(Exception e) {
    return e instanceof BadInput bad
        ? bad
        : new BadInput("this is an archive or a damaged workbook; save it as CSV or .xlsx");
  }

  private static String text(Cell cell) {
    if (cell.getType() == CellType.FORMULA
        && (cell.getRawValue() == null || cell.getRawValue().isEmpty())) {
      // Read as empty, it would take a default in silence.
      return cell.getValue() instanceof String ? "" : "#UNCALCULATED";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getType() == CellType.ERROR ? "#ERROR" : cell.getText();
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
      long seconds = Math.round(number.doubleValue() * 86_400);
      LocalDateTime time =
          cell.asDate()
              .toLocalDate()
              .atStartOfDay()
              .plusSeconds(seconds - 86_400 * (long) Math.floor(number.doubleValue()));
      return time.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? time.toLocalDate().toString()
          : time.toString();
    }
    // A spreadsheet shows 15 digits, and keeps binary noise behind them.
    BigDecimal shown =
        (format.contains("%") ? number.movePointRight(2) : number)
            .round(new MathContext(15))
            .stripTrailingZeros();
    return (Math.abs(shown.scale()) > 30 ? shown.toString() : shown.toPlainString())
        + (format.contains("%") ? "%" : "");
  }
}
