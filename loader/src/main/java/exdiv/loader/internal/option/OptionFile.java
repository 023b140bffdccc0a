package exdiv.loader.internal.option;

import exdiv.columns.internal.option.OptionColumns;
import exdiv.columns.internal.row.Header;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.row.Settings;
import exdiv.columns.internal.text.Notation;
import exdiv.core.internal.support.Pipeline;
import exdiv.loader.Source;
import exdiv.loader.internal.market.MarketData;
import exdiv.loader.internal.source.Sources;
import exdiv.loader.internal.source.Table;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** A file with one option and its market in each row. */
public final class OptionFile {
  /** Does something with an open file. */
  public interface Use<T> {
    /** Returns the result. */
    T of(OptionFile file) throws IOException;
  }

  private final Table table;
  private final Notation notation;

  private OptionFile(Table table, MarketData data, OptionColumns columns) {
    this.table = table;
    Header header = table.header;
    OptionColumns.settleUnderlying(header, table.sample());
    header.requireChosen(data.settings().conventions.columns(), columns.wanted());
    table.allowOtherContent(OptionColumns.LATER);
    columns.check(
        header,
        table.sample(),
        data.settings(),
        data.backdrop(),
        column ->
            "add the column, or give one value for all rows with "
                + Settings.name(column)
                + "; "
                + header.wayOut(column));
    notation = table.notation();
  }

  /** Opens a file, checks its header, and uses it. Any fault of the file is named after it. */
  public static <T> T read(Source source, MarketData data, OptionColumns columns, Use<T> use) {
    int enough =
        Math.max(1, Math.min(4, columns.required(data.settings(), data.backdrop()).size()));
    return Sources.named(
        source,
        () -> {
          try (Table table =
              Table.open(
                  source,
                  columns.wanted(),
                  header -> header.recognised() >= enough,
                  data.settings())) {
            return use.of(new OptionFile(table, data, columns));
          }
        });
  }

  /** Works on each row with some threads, and hands on the results in order. */
  public <R> void forEach(int threads, Function<Row, R> work, Consumer<R> sink) {
    Pipeline.over(
        table.iterator(),
        Table.Entry::weight,
        threads,
        entry -> work.apply(table.row(entry, notation)),
        sink);
  }

  /** Returns the rows, as they are read. */
  public Stream<Row> rows() {
    return StreamSupport.stream(table.spliterator(), false)
        .map(entry -> table.row(entry, notation));
  }
}
