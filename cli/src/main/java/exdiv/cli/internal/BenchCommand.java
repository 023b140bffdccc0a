package exdiv.cli.internal;

import exdiv.cli.internal.common.Console;
import exdiv.cli.internal.common.Exit;
import exdiv.cli.internal.common.Progress;
import exdiv.cli.internal.common.SharedFlags;
import exdiv.core.ExerciseStyle;
import exdiv.core.KernelPath;
import exdiv.core.Option;
import exdiv.core.Status;
import exdiv.files.internal.market.Calendars;
import exdiv.files.internal.market.Fields;
import exdiv.files.internal.market.OptionFile;
import exdiv.files.internal.output.Digits;
import exdiv.files.internal.output.Results;
import exdiv.files.internal.table.Row;
import exdiv.files.internal.table.Table;
import exdiv.files.internal.text.BadInput;
import exdiv.validation.internal.Case;
import exdiv.validation.internal.ErrorAgainstTime;
import exdiv.validation.internal.Suite;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
  private final Console console;

  BenchCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (rows < 1 || !(seconds >= 0 && seconds <= 600)) {
      throw new BadInput(
          rows < 1
              ? "--rows " + rows + ": must be at least 1"
              : "--seconds " + seconds + ": must be from 0 to 600");
    }
    List<Case> cases =
        file == null
            ? Suite.LISTED.cases().stream().limit(rows).toList()
            : console.read(file, this::read);
    List<ErrorAgainstTime.Result> measured = new ArrayList<>();
    Progress progress = new Progress(console);
    try (Results results =
        shared.output.results(
            console, "method setting #microseconds #median_error #p95_error #max_error")) {
      new ErrorAgainstTime(cases, seconds)
          .run(
              result -> {
                measured.add(result);
                progress.add(Status.OK);
                results.add(
                    List.of(
                        result.method(),
                        result.setting(),
                        Digits.significant(result.microseconds(), 3),
                        Digits.significant(result.median(), 2),
                        Digits.significant(result.percentile95(), 2),
                        Digits.significant(result.worst(), 2)));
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

  private List<Case> read(InputStream in) throws IOException {
    Calendars calendars = shared.calendars(console);
    List<Case> cases = new ArrayList<>();
    try (OptionFile options =
        new OptionFile(in, shared.flags(console, Map.of()), OptionFile.Use.PRICE)) {
      for (Table.Entry entry = options.table().next();
          entry != null && cases.size() < rows;
          entry = options.table().next()) {
        Row row = options.row(entry);
        Fields fields = new Fields(row, calendars);
        Option option = fields.option();
        if (option.style() == ExerciseStyle.AMERICAN && option.expiry() > 0) {
          cases.add(new Case(row.id(), option, fields.marketWithVolatility(), null));
        }
      }
    }
    if (cases.isEmpty()) {
      throw new BadInput("there is no American option to time");
    }
    return cases;
  }
}
