package exdiv.cli.internal.risk;

import exdiv.batch.internal.schema.RiskSchemas;
import exdiv.batch.internal.schema.Schema;
import exdiv.cli.internal.common.Console;
import exdiv.cli.internal.common.Exit;
import exdiv.cli.internal.common.Job;
import exdiv.cli.internal.common.MarketFileFlag;
import exdiv.cli.internal.common.Progress;
import exdiv.cli.internal.common.SharedFlags;
import exdiv.cli.internal.common.SideFileFlags;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.core.Status;
import exdiv.loader.internal.Inputs;
import exdiv.loader.internal.book.BookFile;
import exdiv.loader.internal.book.Moves;
import exdiv.loader.internal.market.MarketData;
import exdiv.report.internal.figures.ScenarioPlot;
import exdiv.risk.Book;
import exdiv.risk.BookReport;
import exdiv.risk.Coverage;
import exdiv.risk.RiskCalculator;
import exdiv.risk.Scenario;
import exdiv.risk.ScenarioReport;
import exdiv.risk.SmileRule;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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
      "A book is a broker's export, any table with a symbol and a quantity, or an option file with underlying and quantity."
    },
    footer = {
      "%nExamples:",
      "  exdiv risk examples/book.csv --vol-shifts='-5%% 0 5%%' --plot risk.png",
      "  exdiv risk examples/book.csv --report exercise"
    })
public final class RiskCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "BOOK",
      description = "A CSV, .xlsx or JSON file, or - for standard input.")
  private Path file = Path.of("-");

  @CommandLine.Option(
      names = "--report",
      paramLabel = "NAME",
      description = "scenarios (default), greeks, dividends or exercise.")
  private RiskSchemas.Kind kind = RiskSchemas.Kind.SCENARIOS;

  @CommandLine.Option(
      names = "--spot-shifts",
      paramLabel = "LIST",
      description =
          "Relative moves, as in --spot-shifts='-10%% 0 10%%' (default: -15%% to 15%% in steps of 3%%).")
  private String spotShifts = "";

  @CommandLine.Option(
      names = "--vol-shifts",
      paramLabel = "LIST",
      description = "Moves that are added to the volatility (default 0).")
  private String volShifts = "";

  @CommandLine.Option(
      names = "--days",
      paramLabel = "N",
      description = "The calendar days that pass in every scenario (default 0).")
  private int days;

  @CommandLine.Option(
      names = "--scenarios",
      paramLabel = "FILE",
      description = "A file of scenario,underlying,spot_shift,vol_shift, in place of the lists.")
  private @Nullable Path scenarios;

  @CommandLine.Option(
      names = "--smile",
      paramLabel = "RULE",
      description =
          "With --market, what stays when the spot moves: sticky-strike (default) or sticky-moneyness.")
  private String smile = "sticky-strike";

  @Mixin private final MarketFileFlag market = new MarketFileFlag();

  @CommandLine.Option(names = "--rate", paramLabel = "R", description = "For rows that have none.")
  private String rate = "";

  @CommandLine.Option(
      names = "--style",
      paramLabel = "STYLE",
      description =
          "Likewise: american or european (default: european for a known index, else american).")
  private String style = "";

  @Mixin private final SideFileFlags sideFiles = new SideFileFlags();
  @Mixin private final SharedFlags shared = new SharedFlags();

  private final Console console;
  private final Progress progress;

  /** Sets up the command. */
  public RiskCommand(Console console) {
    this.console = console;
    progress = new Progress(console);
  }

  @Override
  public Integer call() {
    Inputs inputs = new Inputs();
    inputs.value(Column.RATE, Cell.of(rate));
    inputs.value(Column.STYLE, Cell.of(style));
    market.addTo(inputs, console);
    sideFiles.addTo(inputs, console);
    MarketData data = shared.open(inputs, console);
    Moves moves =
        new Moves(
            Optional.ofNullable(scenarios).map(console::source),
            Cell.of(spotShifts),
            Cell.of(volShifts),
            days,
            Inputs.choice("smile", SmileRule.class, smile));
    if (kind != RiskSchemas.Kind.SCENARIOS && (!moves.isStandard() || shared.output.plots())) {
      throw new BadInput(
          "shifts, --days, --scenarios, --smile and --plot belong to --report scenarios");
    }
    List<Scenario> all = moves.scenarios(data);
    Job job = Job.rereadable(console, file, Job.Work.SEVERAL_PRICES);
    Book book = new BookFile(job.source(), data);
    RiskCalculator calculator =
        RiskCalculator.of(shared.configure(job.pricer()))
            .withThreads(shared.threads())
            .observedBy(this::see);
    return switch (kind) {
      case SCENARIOS -> {
        BookReport<ScenarioReport.Line> report = calculator.scenarios(book, all, moves.smile());
        int status = write(report, RiskSchemas.scenarios(report.rows()));
        shared.output.plot(console, () -> ScenarioPlot.figures(report, console.notices()));
        yield status;
      }
      case GREEKS -> write(calculator.greeks(book), RiskSchemas.greeks());
      case DIVIDENDS -> write(calculator.dividends(book), RiskSchemas.dividends());
      case EXERCISE -> write(calculator.exercises(book), RiskSchemas.exercises());
    };
  }

  private <R> int write(BookReport<R> report, Schema<R> schema) {
    progress.clear();
    shared.output.write(console, schema, report.rows());
    List<String> known = console.notices().all();
    report.notices().stream().filter(notice -> !known.contains(notice)).forEach(console::say);
    return progress.summarise() && report.coverage() == Coverage.OK
        ? Exit.ALL_OK
        : Exit.SOME_NOT_OK;
  }

  /** Names each position that is not ok on standard error. */
  private void see(BookReport.Verdict verdict) {
    progress.add(verdict.status());
    if (verdict.status() != Status.OK) {
      progress.clear();
      console.say(verdict.message());
    }
  }
}
