package exdiv.cli.internal;

import exdiv.batch.internal.schema.Schema;
import exdiv.cli.internal.common.Console;
import exdiv.cli.internal.common.Exit;
import exdiv.cli.internal.common.Progress;
import exdiv.cli.internal.common.SharedFlags;
import exdiv.columns.internal.option.OptionColumns;
import exdiv.columns.internal.option.OptionRow;
import exdiv.columns.internal.text.BadInput;
import exdiv.core.ExerciseStyle;
import exdiv.core.KernelPath;
import exdiv.core.Status;
import exdiv.loader.internal.Inputs;
import exdiv.loader.internal.market.MarketData;
import exdiv.loader.internal.option.OptionFile;
import exdiv.report.internal.output.Results;
import exdiv.validation.internal.Case;
import exdiv.validation.internal.ErrorAgainstTime;
import exdiv.validation.internal.Suite;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** {@code exdiv bench}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Measure error against time, beside the finite-difference methods.",
      "It runs on one thread and sets the methods and tolerances itself."
    },
    footer = {"%nExample:", "  exdiv bench --plot bench.png"})
final class BenchCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A CSV file of American options (default: the built-in listed suite).")
  private @Nullable Path file;

  @CommandLine.Option(
      names = "--rows",
      paramLabel = "N",
      description = "Use the first N options (default 200).")
  private int rows = 200;

  @CommandLine.Option(
      names = "--seconds",
      paramLabel = "S",
      description = "The least time spent on each line of the table (default 0.7).")
  private double seconds = 0.7;

  @Mixin private final SharedFlags shared = new SharedFlags();
  @CommandLine.Spec @Nullable CommandSpec spec;

  private final Console console;

  BenchCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    for (String flag :
        List.of("--method", "--tolerance", "--greeks", "--all-greeks", "--threads")) {
      if (Objects.requireNonNull(spec).commandLine().getParseResult().hasMatchedOption(flag)) {
        console
            .notices()
            .add(
                flag
                    + " is ignored: bench times prices alone, on one thread, and sets the methods and the tolerances itself");
      }
    }
    if (rows < 1 || !(seconds >= 0 && seconds <= 600)) {
      throw new BadInput(
          rows < 1
              ? "--rows " + rows + ": must be at least 1"
              : "--seconds " + seconds + ": must be from 0 to 600");
    }
    List<Case> cases =
        file == null ? Suite.LISTED.cases().stream().limit(rows).toList() : read(file);
    List<ErrorAgainstTime.Result> measured = new ArrayList<>();
    Progress progress = new Progress(console);
    Schema<ErrorAgainstTime.Result> schema =
        Schema.<ErrorAgainstTime.Result>empty()
            .text("method", ErrorAgainstTime.Result::method)
            .text("setting", ErrorAgainstTime.Result::setting)
            .number("microseconds", 3, ErrorAgainstTime.Result::microseconds)
            .number("median_error", 2, ErrorAgainstTime.Result::median)
            .number("p95_error", 2, ErrorAgainstTime.Result::percentile95)
            .number("max_error", 2, ErrorAgainstTime.Result::worst);
    try (Results<ErrorAgainstTime.Result> results = shared.output.results(console, schema)) {
      new ErrorAgainstTime(cases, seconds)
          .run(
              result -> {
                measured.add(result);
                progress.add(Status.OK);
                results.add(result);
              });
      progress.clear();
      results.finish();
    }
    console
        .err()
        .println(
            cases.size()
                + " options on one thread, "
                + KernelPath.best()
                + " kernels. Errors are per unit of spot.");
    shared.output.plot(console, () -> List.of(ErrorAgainstTime.figure(measured)));
    return Exit.ALL_OK;
  }

  private List<Case> read(Path path) {
    MarketData data = shared.open(new Inputs(), console);
    List<Case> cases =
        OptionFile.read(
            console.source(path),
            data,
            OptionColumns.PRICE,
            options ->
                options
                    .rows()
                    .map(row -> Case.of(OptionRow.of(row, data.backdrop())))
                    .filter(
                        subject ->
                            subject.option().style() == ExerciseStyle.AMERICAN
                                && subject.option().expiry() > 0)
                    .limit(rows)
                    .toList());
    if (cases.isEmpty()) {
      throw new BadInput("there is no American option to time");
    }
    return cases;
  }
}
