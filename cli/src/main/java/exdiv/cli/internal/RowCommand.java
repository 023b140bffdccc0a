package exdiv.cli.internal;

import exdiv.cli.internal.input.BadInput;
import exdiv.cli.internal.input.Column;
import exdiv.cli.internal.input.Fields;
import exdiv.cli.internal.input.Flags;
import exdiv.cli.internal.input.OptionFile;
import exdiv.cli.internal.input.Row;
import exdiv.cli.internal.output.Digits;
import exdiv.cli.internal.output.Results;
import exdiv.core.Greeks;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.pricer.Pricer;
import exdiv.validation.internal.Figure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that gives one row of results for each option, from a file or from flags. */
abstract class RowCommand implements Callable<Integer> {
  /**
   * A row's main result.
   *
   * @param value the number
   * @param text as it is written
   * @param estimate the price's error estimate
   * @param method what produced it
   * @param greeks if they were asked for
   */
  record Answer(
      double value, String text, OptionalDouble estimate, Method method, Optional<Greeks> greeks) {}

  private record Line(List<String> cells, Status status, @Nullable Option option, double value) {}

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A CSV file, or - for standard input. Without it, the flags give one option.")
  private @Nullable Path file;

  @Mixin final ColumnFlags columns = new ColumnFlags();
  @Mixin final SharedFlags shared = new SharedFlags();
  private final Console console;
  private final Column given;
  private final String sought;

  /**
   * Sets up the command.
   *
   * @param given the column that it needs besides the contract
   * @param sought the output column of its main result
   */
  RowCommand(Console console, Column given, String sought) {
    this.console = console;
    this.given = given;
    this.sought = sought;
  }

  /** Returns the text of the flag for the column that is given. */
  abstract @Nullable String givenFlag();

  /** Computes a row. */
  abstract Outcome<Answer> answer(Pricer pricer, Option option, Fields fields);

  @Override
  public Integer call() throws IOException {
    Flags flags = shared.flags(columns.with(given, givenFlag()));
    Pricer pricer = shared.pricerFor(file);
    int threads = shared.threads();
    StrikePlot plot = new StrikePlot();
    Progress progress = new Progress(console);
    if (file == null) {
      // A fault in a flag is a fault of the call, not of a row.
      Fields fields = new Fields(flags.asRow());
      Option option = fields.option();
      Line line = line(flags.asRow(), option, answer(pricer, option, fields));
      write(plot, progress, sink -> sink.accept(line));
    } else {
      console.read(
          file,
          in -> {
            OptionFile options = new OptionFile(in, flags, given, Set.of());
            write(
                plot,
                progress,
                sink ->
                    Pipeline.run(
                        options.table()::next,
                        entry -> entry.text().length(),
                        threads,
                        entry -> line(pricer, options.row(entry)),
                        sink));
            if (options.table().guessedCodePage()) {
              console
                  .err()
                  .println(
                      "exdiv: the file is not UTF-8, so it was read as Windows-1252; --encoding names another code page");
            }
            return options;
          });
    }
    boolean allOk = progress.summarise();
    shared.plot(console, () -> plot.figures(sought.replace('_', ' '), Figure.Style.POINTS));
    return allOk ? Main.ALL_OK : Main.SOME_NOT_OK;
  }

  private interface Producer {
    void feed(Consumer<Line> sink) throws IOException;
  }

  private void write(StrikePlot plot, Progress progress, Producer producer) throws IOException {
    try (Results results =
        shared.results(
            console,
            "id #"
                + sought
                + " #error_estimate method status message"
                + (shared.greeks ? GreekCells.FIELDS : ""))) {
      producer.feed(
          line -> {
            results.add(line.cells);
            progress.add(line.status);
            if (shared.plots() && line.option != null && !Double.isNaN(line.value)) {
              plot.add(line.option, StrikePlot.label(line.option.expiry()), line.value);
            }
          });
      progress.clear();
      results.finish();
    }
  }

  private Line line(Pricer pricer, Row row) {
    try {
      Fields fields = new Fields(row);
      Option option = fields.option();
      return line(
          row,
          option,
          answer(fields.method().map(pricer::withMethod).orElse(pricer), option, fields));
    } catch (BadInput e) {
      return cells(row, null, Outcome.without(Status.INVALID, ""), e.reason());
    } catch (RuntimeException e) {
      // A fault of ours in one row must not cost the others.
      return line(row, null, Outcome.without(Status.FAILED, "internal error: " + e));
    }
  }

  private Line line(Row row, @Nullable Option option, Outcome<Answer> outcome) {
    return cells(row, option, outcome, row.locate(outcome.message()));
  }

  private Line cells(Row row, @Nullable Option option, Outcome<Answer> outcome, String message) {
    Answer answer = outcome.result().orElse(null);
    List<String> cells = new ArrayList<>(13);
    cells.add(row.id());
    cells.add(answer == null ? "" : answer.text);
    cells.add(answer == null ? "" : Digits.estimate(answer.estimate));
    cells.add(answer == null ? "" : answer.method.toString());
    cells.add(outcome.status().toString());
    cells.add(message);
    if (shared.greeks) {
      GreekCells.add(cells, answer == null ? Optional.empty() : answer.greeks);
    }
    return new Line(cells, outcome.status(), option, answer == null ? Double.NaN : answer.value);
  }
}
