package exdiv.cli.internal;

import exdiv.batch.Detail;
import exdiv.batch.internal.Answer;
import exdiv.batch.internal.RowPricer;
import exdiv.cli.internal.common.ColumnFlags;
import exdiv.cli.internal.common.Console;
import exdiv.cli.internal.common.Exit;
import exdiv.cli.internal.common.GreekCells;
import exdiv.cli.internal.common.Job;
import exdiv.cli.internal.common.Pipeline;
import exdiv.cli.internal.common.Progress;
import exdiv.cli.internal.common.SharedFlags;
import exdiv.core.Outcome;
import exdiv.files.internal.market.Calendars;
import exdiv.files.internal.market.OptionFile;
import exdiv.files.internal.output.Digits;
import exdiv.files.internal.output.Results;
import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Flags;
import exdiv.files.internal.table.Row;
import exdiv.pricer.Pricer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that gives one row of results for each option, from a file or from flags. */
abstract class RowCommand implements Callable<Integer> {
  private record Line(List<String> cells, Outcome<Answer> outcome) {}

  private interface Producer {
    void feed(Consumer<Line> sink) throws IOException;
  }

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "A CSV, .xlsx or JSON file, or - for standard input. Without it, the flags give one option.")
  private @Nullable Path file;

  @Mixin final ColumnFlags columns = new ColumnFlags();
  @Mixin final SharedFlags shared = new SharedFlags();

  private final Console console;
  private final RowPricer.Sought sought;

  RowCommand(Console console, RowPricer.Sought sought) {
    this.console = console;
    this.sought = sought;
  }

  /** Returns the columns that are given as flags. */
  abstract Map<Column, String> given();

  @Override
  public Integer call() throws IOException {
    Flags flags = shared.flags(console, given());
    Calendars calendars = shared.calendars(console);
    RowPricer single =
        new RowPricer(shared.configure(Pricer.scalar()), sought, shared.detail(), calendars);
    int threads = shared.threads();
    StrikePlot plot = new StrikePlot();
    Progress progress = new Progress(console);
    if (file == null) {
      // A fault in a flag is a fault of the call, not of a row.
      Line line = line(flags.asRow(), single.answer(flags.asRow()));
      write(plot, progress, sink -> sink.accept(line));
    } else {
      Path path = file;
      Job.Work work =
          sought == RowPricer.Sought.PRICE && shared.detail() == Detail.VALUE
              ? Job.Work.PRICES
              : Job.Work.SEVERAL_PRICES;
      console.read(
          file,
          in -> {
            try (Job job = Job.of(path, in, work);
                OptionFile options = new OptionFile(job.in(), flags, sought.use)) {
              RowPricer pricer =
                  new RowPricer(shared.configure(job.pricer()), sought, shared.detail(), calendars);
              write(
                  plot,
                  progress,
                  sink ->
                      Pipeline.over(
                          options, threads, row -> line(row, pricer.tryAnswer(row)), sink));
            }
            return progress;
          });
    }
    boolean allOk = progress.summarise();
    shared.output.plot(console, () -> plot.figures(sought.column().replace('_', ' ')));
    return allOk ? Exit.ALL_OK : Exit.SOME_NOT_OK;
  }

  private void write(StrikePlot plot, Progress progress, Producer producer) throws IOException {
    try (Results results =
        shared.output.results(
            console,
            "id #"
                + sought.column()
                + " #error_estimate method status message"
                + GreekCells.fields(shared.detail().greeks()))) {
      producer.feed(
          line -> {
            results.add(line.cells);
            progress.add(line.outcome.status());
            if (shared.output.plots()) {
              line.outcome.result().ifPresent(answer -> plot.add(answer.option(), answer.value()));
            }
          });
      progress.clear();
      results.finish();
    }
  }

  private Line line(Row row, Outcome<Answer> outcome) {
    Optional<Answer> answer = outcome.result();
    List<String> cells = new ArrayList<>(17);
    cells.add(row.id());
    cells.add(
        answer
            .map(
                found ->
                    sought == RowPricer.Sought.PRICE
                        ? Digits.price(found.value(), found.spot())
                        : Digits.result(found.value()))
            .orElse(""));
    cells.add(answer.map(found -> Digits.estimate(found.estimate())).orElse(""));
    cells.add(answer.map(found -> found.method().toString()).orElse(""));
    cells.add(outcome.status().toString());
    cells.add(outcome.message());
    GreekCells.add(
        cells, answer.map(Answer::greeks).orElse(List.of()), shared.detail().greeks().size());
    return new Line(cells, outcome);
  }
}
