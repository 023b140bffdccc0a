package exdiv.cli.internal;

import exdiv.cli.internal.common.Console;
import exdiv.cli.internal.common.Progress;
import exdiv.cli.internal.common.SharedFlags;
import exdiv.columns.internal.option.Backdrop;
import exdiv.columns.internal.option.OptionRow;
import exdiv.columns.internal.row.Row;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.core.internal.support.Pipeline;
import exdiv.loader.internal.option.OptionFile;
import exdiv.pricer.Pricer;
import exdiv.report.internal.output.Results;
import exdiv.report.internal.plot.Figure;
import exdiv.validation.internal.Case;
import exdiv.validation.internal.Check;
import exdiv.validation.internal.CheckSchemas;
import exdiv.validation.internal.RandomCases;
import exdiv.validation.internal.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares the options of a file or of a random draw with their references, and reports it. */
final class CheckReport {

  private final Console console;
  private final SharedFlags shared;
  private final Pricer pricer;
  private final Backdrop backdrop;
  private final Progress progress;

  CheckReport(Console console, SharedFlags shared, Backdrop backdrop) {
    this.console = console;
    this.shared = shared;
    pricer = shared.configure(Pricer.standard());
    this.backdrop = backdrop;
    progress = new Progress(console);
  }

  /** Lists every row; returns whether all are ok and within the tolerance. */
  boolean ofFile(OptionFile options) {
    Tally tally = new Tally(0);
    try (Results<CheckSchemas.Checked> results =
        shared.output.results(console, CheckSchemas.ofFile())) {
      options.forEach(
          shared.threads(),
          this::check,
          row -> {
            results.add(row);
            progress.add(row.status());
            row.check().result().ifPresent(tally::add);
          });
      progress.clear();
      results.finish();
    }
    return conclude(tally) && progress.count(Status.INVALID) == 0;
  }

  /** Lists the worst rows as input; returns whether all are ok and within the tolerance. */
  boolean ofDraw(int count, long seed, int worst) {
    RandomCases cases = new RandomCases(seed);
    Iterable<Case> drawn = () -> Stream.generate(cases::next).limit(count).iterator();
    Tally tally = new Tally(worst);
    try (Results<Check> results = shared.output.results(console, CheckSchemas.ofDraw())) {
      Pipeline.over(
          drawn,
          shared.threads(),
          subject -> Check.of(subject, pricer).withGreeks(pricer),
          check -> {
            tally.add(check);
            progress.add(check.status());
          });
      progress.clear();
      tally.worst().forEach(results::add);
      results.finish();
    }
    return conclude(tally);
  }

  private boolean conclude(Tally tally) {
    console
        .err()
        .println(
            tally.summary()
                + (progress.count(Status.INVALID) > 0
                    ? "\n  invalid rows: " + progress.count(Status.INVALID)
                    : ""));
    shared.output.plot(
        console,
        () -> {
          double[] errors = tally.errors();
          double[] percentiles =
              IntStream.range(0, errors.length)
                  .mapToDouble(i -> 100.0 * (i + 1) / errors.length)
                  .toArray();
          return List.of(
              new Figure(
                  "Errors against the reference",
                  Figure.Axis.linear("percentile"),
                  Figure.Axis.log("error / spot"),
                  List.of(
                      new Figure.Series(
                          "error",
                          Figure.Style.LINE,
                          percentiles,
                          Arrays.stream(errors).map(error -> Math.max(error, 1e-12)).toArray()),
                      new Figure.Series(
                          "tolerance",
                          Figure.Style.LINE,
                          new double[] {0, 100},
                          new double[] {pricer.tolerance(), pricer.tolerance()}))));
        });
    return tally.passed();
  }

  private CheckSchemas.Checked check(Row row) {
    return new CheckSchemas.Checked(
        row.id(),
        row.attempt(
            () -> {
              OptionRow read = OptionRow.of(row, backdrop);
              Check check = Check.of(Case.of(read), read.pricer(pricer));
              return Outcome.ok(check).withRemark(check.message());
            }));
  }
}
