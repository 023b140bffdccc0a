package exdiv.cli.internal.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;

/** A file with one option and its market in each row. */
public final class OptionFile implements Closeable {
  private static final Set<Column> CONTRACT =
      EnumSet.of(Column.TYPE, Column.SPOT, Column.STRIKE, Column.EXPIRY, Column.RATE);
  private static final Set<Column> OPTIONAL =
      EnumSet.of(
          Column.ID,
          Column.STYLE,
          Column.YIELD,
          Column.DIVIDENDS,
          Column.METHOD,
          Column.VALUATION_DATE);

  private final Table table;
  private final Notation notation;
  private final Flags flags;

  /**
   * Opens a file and checks its header.
   *
   * @param needed the column that the command needs besides the contract: volatility or price
   * @param extra columns that it reads if they are there
   */
  public OptionFile(InputStream in, Flags flags, Column needed, Set<Column> extra)
      throws IOException {
    this.flags = flags;
    Set<Column> required = EnumSet.copyOf(CONTRACT);
    required.add(needed);
    Set<Column> wanted = EnumSet.copyOf(required);
    wanted.addAll(OPTIONAL);
    wanted.addAll(extra);
    required.removeIf(flags::has);
    table = new Table(in, wanted, Math.max(1, Math.min(4, required.size())), flags.settings);
    table.header.requireNoSlip(wanted);
    table.header.requireDistinct();
    required.removeIf(table.header::has);
    if (!required.isEmpty()) {
      throw new BadInput(
          "the header lacks "
              + required.stream()
                  .map(column -> "'" + column + "'")
                  .collect(Collectors.joining(", "))
              + "; add the column, or give one value for all rows with "
              + Flags.name(required.iterator().next()));
    }
    notation = table.notation(flags.settings);
  }

  /** Returns the records. */
  public Table table() {
    return table;
  }

  /** Splits a record; any thread may. */
  public Row row(Table.Entry entry) {
    return new Row(entry, table.header, notation, flags);
  }

  @Override
  public void close() throws IOException {
    table.close();
  }
}
