package exdiv.cli.internal.risk;

import exdiv.batch.internal.RowFaults;
import exdiv.cli.internal.common.Console;
import exdiv.cli.internal.common.DecisionCells;
import exdiv.cli.internal.common.Exit;
import exdiv.cli.internal.common.Job;
import exdiv.cli.internal.common.Pipeline;
import exdiv.cli.internal.common.Progress;
import exdiv.cli.internal.common.SharedFlags;
import exdiv.core.ExerciseAdvice;
import exdiv.core.ExerciseStyle;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.files.internal.market.Calendars;
import exdiv.files.internal.market.OptionFile;
import exdiv.files.internal.market.Tickers;
import exdiv.files.internal.output.Digits;
import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Flags;
import exdiv.files.internal.table.Row;
import exdiv.files.internal.text.BadInput;
import exdiv.pricer.Pricer;
import exdiv.risk.DividendReport;
import exdiv.risk.GreekReport;
import exdiv.risk.Position;
import exdiv.risk.Report;
import exdiv.risk.Scenario;
import exdiv.risk.ScenarioReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code exdiv risk}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Revalue a book in scenarios, or list its Greeks, dividend risk or exercises.",
      "A book is an option file with underlying, quantity and any multiplier. A row may have a price in place of a vol, or the type stock."
    },
    footer = {
      "%nExamples:",
      "  exdiv risk examples/book.csv --vol-shifts='-5%% 0 5%%' --plot risk.png",
      "  exdiv risk examples/book.csv --report exercise"
    })
public final class RiskCommand implements Callable<Integer> {
  /** What is listed. */
  enum Kind {
    SCENARIOS,
    GREEKS,
    DIVIDENDS,
    EXERCISE
  }

  /** What a thread has made of a row, and what is left to do with it in the book's order. */
  private record Step(Status status, String message, Runnable posting) {}

  @Parameters(
      paramLabel = "BOOK",
      description = "A CSV, .xlsx or JSON file, or - for standard input.")
  private Path file = Path.of("-");

  @CommandLine.Option(
      names = "--report",
      paramLabel = "NAME",
      description = "scenarios (default), greeks, dividends or exercise.")
  private Kind kind = Kind.SCENARIOS;

  @Mixin private final ScenarioFlags moves = new ScenarioFlags();

  @CommandLine.Option(names = "--rate", paramLabel = "R", description = "For rows that have none.")
  private String rate = "";

  @Mixin private final SharedFlags shared = new SharedFlags();

  private final Console console;
  private final Progress progress;
  private final ReportTables tables = new ReportTables();

  /** Sets up the command. */
  public RiskCommand(Console console) {
    this.console = console;
    progress = new Progress(console);
  }

  @Override
  public Integer call() throws IOException {
    if (kind != Kind.SCENARIOS && (moves.anyGiven() || shared.output.plots())) {
      throw new BadInput("shifts, --days, --scenarios and --plot belong to --report scenarios");
    }
    switch (kind) {
      case SCENARIOS -> scenarios();
      case GREEKS ->
          shared.output.write(
              console,
              ReportTables.GREEK_FIELDS,
              sum(new GreekReport()).stream().map(tables::cells));
      case DIVIDENDS ->
          shared.output.write(
              console,
              ReportTables.DIVIDEND_FIELDS,
              sum(new DividendReport()).stream().map(tables::cells));
      case EXERCISE -> exercises();
    }
    if (progress.isEmpty()) {
      console.notices().add("the book has no positions");
    }
    return progress.summarise() ? Exit.ALL_OK : Exit.SOME_NOT_OK;
  }

  private void scenarios() throws IOException {
    List<Scenario> scenarios = moves.scenarios(console, shared.settings(console));
    List<ScenarioReport.Line> lines = sum(new ScenarioReport(scenarios));
    scenarios.stream()
        .flatMap(scenario -> scenario.shifts().keySet().stream())
        .filter(stock -> !tables.has(stock))
        .forEach(
            stock ->
                console
                    .notices()
                    .add(
                        "the scenarios move "
                            + BadInput.quote(stock)
                            + ", which is not in the book"));
    shared.output.write(console, ReportTables.SCENARIO_FIELDS, lines.stream().map(tables::cells));
    shared.output.plot(console, () -> tables.figures(lines, console.notices()));
  }

  private <R> List<R> sum(Report<R> report) {
    read(
        held -> {
          Report.Entry entry = report.value(held.position(), held.pricer());
          String written = held.fields().row().text(Column.UNDERLYING);
          return new Step(
              entry.status(),
              held.fields().row().locate(entry.message()),
              () -> {
                tables.name(written);
                tables.see(held.position());
                entry.post();
              });
        },
        (row, fault) -> {
          String written = row.isWhole() ? row.text(Column.UNDERLYING) : "";
          if (written.isEmpty() || Tickers.key(written).equals(Tickers.key(BookRow.TOTAL))) {
            report.lacksUnknown();
          } else {
            tables.name(written);
            report.lacks(Tickers.key(written));
          }
        });
    return report.rows();
  }

  private void exercises() throws IOException {
    List<List<String>> rows = new ArrayList<>();
    read(
        held -> {
          if (!(held.position() instanceof Position.InOption options)
              || options.option().style() != ExerciseStyle.AMERICAN) {
            return new Step(Status.OK, "", () -> {});
          }
          Row row = held.fields().row();
          Outcome<ExerciseAdvice> advice =
              DecisionCells.advice(
                  held.pricer(), options.option(), options.market(), held.fields().scale());
          List<String> cells = new ArrayList<>(List.of(row.id(), Digits.result(held.quantity())));
          cells.addAll(DecisionCells.of(advice.result(), options.market().spot()));
          Collections.addAll(
              cells,
              advice
                  .result()
                  .map(
                      found ->
                          Digits.result(
                              Math.abs(options.units()) * found.decision().costOfWrongChoice()))
                  .orElse(""),
              advice.status().toString(),
              row.locate(advice.message()));
          return new Step(advice.status(), row.locate(advice.message()), () -> rows.add(cells));
        },
        (row, fault) ->
            rows.add(
                List.of(row.id(), "", "", "", "", "", fault.status().toString(), fault.message())));
    shared.output.write(
        console,
        "id #quantity" + DecisionCells.FIELDS + " #position_cost status message",
        rows.stream());
  }

  /** Works on each position, and names each one that is not ok on standard error. */
  private void read(Function<BookRow, Step> work, BiConsumer<Row, Outcome<?>> unreadable) {
    Flags flags = shared.flags(console, Map.of(Column.RATE, rate));
    Calendars calendars = shared.calendars(console);
    int threads = shared.threads();
    var unused = shared.configure(Pricer.scalar());
    console.read(
        file,
        in -> {
          try (Job job = Job.of(file, in, Job.Work.SEVERAL_PRICES);
              OptionFile book = new OptionFile(job.in(), flags, OptionFile.Use.BOOK)) {
            Pricer pricer = shared.configure(job.pricer());
            Pipeline.over(
                book,
                threads,
                row -> step(row, () -> work.apply(BookRow.of(row, calendars, pricer)), unreadable),
                this::post);
          }
          return progress;
        });
    progress.clear();
  }

  private static Step step(Row row, Supplier<Step> work, BiConsumer<Row, Outcome<?>> unreadable) {
    try {
      return work.get();
    } catch (RuntimeException e) {
      Outcome<?> fault = RowFaults.outcome(e, row::locate);
      return new Step(fault.status(), fault.message(), () -> unreadable.accept(row, fault));
    }
  }

  private void post(Step step) {
    step.posting.run();
    progress.add(step.status);
    if (step.status != Status.OK) {
      progress.clear();
      console.err().println("exdiv: " + step.message);
    }
  }
}
