package exdiv.cli.internal;

import exdiv.batch.internal.schema.Schema;
import exdiv.cli.internal.common.Console;
import exdiv.cli.internal.common.Exit;
import exdiv.cli.internal.common.SharedFlags;
import exdiv.columns.internal.option.OptionColumns;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Digits;
import exdiv.core.Status;
import exdiv.core.internal.support.Pipeline;
import exdiv.core.internal.support.Quoting;
import exdiv.loader.internal.Inputs;
import exdiv.loader.internal.market.MarketData;
import exdiv.loader.internal.option.OptionFile;
import exdiv.pricer.Pricer;
import exdiv.report.internal.output.Results;
import exdiv.report.internal.plot.Figure;
import exdiv.validation.internal.ExperimentResult;
import exdiv.validation.internal.Experiments;
import exdiv.validation.internal.Finding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code exdiv validate}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Measure errors against independent references.",
      "Without a file it reruns the paper's experiments and the built-in suites. A file's rows are compared with their ref_price, or else with the PSOR reference."
    },
    footer = {
      "%nExamples:",
      "  exdiv validate --plot experiments.png",
      "  exdiv validate examples/options.csv",
      "  exdiv validate --random 1000 --seed 1"
    })
final class ValidateCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A CSV file of options, or - for standard input.")
  private @Nullable Path file;

  @CommandLine.Option(
      names = "--random",
      paramLabel = "N",
      description = "Draw N options, and list the worst as rows that can be rerun.")
  private @Nullable Integer random;

  @CommandLine.Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the draw (default 1).")
  private long seed = 1;

  @CommandLine.Option(
      names = "--worst",
      paramLabel = "N",
      description = "How many of the drawn options to list (default 10).")
  private int worst = 10;

  @CommandLine.Option(
      names = "--only",
      paramLabel = "NAME",
      split = ",",
      description = "Run only these of the built-in experiments.")
  private List<String> only = new ArrayList<>();

  @Mixin private final SharedFlags shared = new SharedFlags();
  private final Console console;

  ValidateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if ((file != null ? 1 : 0) + (random != null ? 1 : 0) + (only.isEmpty() ? 0 : 1) > 1) {
      throw new BadInput("give one of FILE, --random and --only");
    }
    if (random != null && (random < 1 || worst < 0)) {
      throw new BadInput(
          random < 1
              ? "--random " + random + ": must be at least 1"
              : "--worst " + worst + ": must not be negative");
    }
    MarketData data = shared.open(new Inputs(), console);
    CheckReport report = new CheckReport(console, shared, data.backdrop());
    boolean passed;
    if (file != null) {
      passed = OptionFile.read(console.source(file), data, OptionColumns.VALIDATE, report::ofFile);
    } else {
      if (Stream.of(Column.EXERCISE_DATES, Column.EXERCISE_FROM, Column.DIVIDEND_MODEL)
          .anyMatch(data.settings()::has)) {
        throw new BadInput(
            "--exercise-dates, --exercise-from and --dividend-model are for a FILE; the drawn and the built-in options have their own");
      }
      passed = random != null ? report.ofDraw(random, seed, worst) : experiments();
    }
    return passed ? Exit.ALL_OK : Exit.SOME_NOT_OK;
  }

  private boolean experiments() {
    Map<String, Supplier<ExperimentResult>> experiments =
        Experiments.all(shared.configure(Pricer.standard()));
    for (String name : only) {
      if (!experiments.containsKey(name)) {
        throw new BadInput(
            "--only "
                + Quoting.quote(name)
                + ": must be among "
                + String.join(", ", experiments.keySet()));
      }
    }
    experiments.keySet().removeIf(name -> !only.isEmpty() && !only.contains(name));
    List<Finding> findings = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    try (Results<Finding> results = shared.output.results(console, schema())) {
      Pipeline.over(
          experiments.values(),
          shared.threads(),
          Supplier::get,
          report -> {
            findings.addAll(report.findings());
            figures.addAll(report.figures());
          });
      findings.forEach(results::add);
      results.finish();
    }
    long missed = findings.stream().filter(finding -> !finding.met()).count();
    console
        .err()
        .println(
            findings.size()
                + " findings, of which "
                + findings.stream().filter(finding -> !Double.isNaN(finding.paperPrice())).count()
                + " are numbers that the paper prints; "
                + missed
                + " failed. Errors are in currency, and vol errors in points.");
    shared.output.plot(console, () -> figures);
    return missed == 0;
  }

  private static Schema<Finding> schema() {
    return Schema.<Finding>empty()
        .text("experiment", Finding::experiment)
        .text("case", Finding::where)
        .text("method", finding -> finding.method().toString())
        .number("price", Digits.RESULT_DIGITS, Finding::price)
        .number("paper_price", Digits.RESULT_DIGITS, Finding::paperPrice)
        .number("error", 3, Finding::error)
        .number("vol_error", 3, Finding::volatilityError)
        .number("paper_vol_error", 3, Finding::paperVolatilityError)
        .verdict(finding -> finding.met() ? Status.OK : Status.FAILED, Finding::note);
  }
}
