package exdiv.cli.internal;

import exdiv.cli.internal.common.Console;
import exdiv.cli.internal.common.Exit;
import exdiv.cli.internal.common.Pipeline;
import exdiv.cli.internal.common.SharedFlags;
import exdiv.core.Status;
import exdiv.files.internal.market.OptionFile;
import exdiv.files.internal.output.Digits;
import exdiv.files.internal.output.Results;
import exdiv.files.internal.plot.Figure;
import exdiv.files.internal.table.Flags;
import exdiv.files.internal.text.BadInput;
import exdiv.pricer.Pricer;
import exdiv.validation.internal.ExperimentResult;
import exdiv.validation.internal.Experiments;
import exdiv.validation.internal.Finding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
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
  public Integer call() throws IOException {
    if ((file != null ? 1 : 0) + (random != null ? 1 : 0) + (only.isEmpty() ? 0 : 1) > 1) {
      throw new BadInput("give one of FILE, --random and --only");
    }
    if (random != null && (random < 1 || worst < 0)) {
      throw new BadInput(
          random < 1
              ? "--random " + random + ": must be at least 1"
              : "--worst " + worst + ": must not be negative");
    }
    CheckReport report = new CheckReport(console, shared);
    boolean passed;
    if (file != null) {
      Flags flags = shared.flags(console, Map.of());
      passed =
          console.read(
              file,
              in -> {
                try (OptionFile options = new OptionFile(in, flags, OptionFile.Use.VALIDATE)) {
                  return report.ofFile(options);
                }
              });
    } else {
      passed = random != null ? report.ofDraw(random, seed, worst) : experiments();
    }
    return passed ? Exit.ALL_OK : Exit.SOME_NOT_OK;
  }

  private boolean experiments() throws IOException {
    Map<String, Supplier<ExperimentResult>> experiments =
        Experiments.all(shared.configure(Pricer.standard()));
    for (String name : only) {
      if (!experiments.containsKey(name)) {
        throw new BadInput(
            "--only "
                + BadInput.quote(name)
                + ": must be among "
                + String.join(", ", experiments.keySet()));
      }
    }
    experiments.keySet().removeIf(name -> !only.isEmpty() && !only.contains(name));
    List<Finding> findings = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    try (Results results =
        shared.output.results(
            console,
            "experiment case method #price #paper_price #error #vol_error #paper_vol_error status message")) {
      Pipeline.over(
          experiments.values(),
          shared.threads(),
          Supplier::get,
          report -> {
            findings.addAll(report.findings());
            figures.addAll(report.figures());
          });
      findings.forEach(finding -> results.add(cells(finding)));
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

  private static List<String> cells(Finding finding) {
    return List.of(
        finding.experiment(),
        finding.where(),
        finding.method().toString(),
        Digits.result(finding.price()),
        Digits.result(finding.paperPrice()),
        Digits.significant(finding.error(), 3),
        Digits.significant(finding.volatilityError(), 3),
        Digits.significant(finding.paperVolatilityError(), 3),
        (finding.met() ? Status.OK : Status.FAILED).toString(),
        finding.note());
  }
}
