package exdiv.cli.internal;

import exdiv.batch.internal.RowBoundary;
import exdiv.cli.internal.common.ColumnFlags;
import exdiv.cli.internal.common.Console;
import exdiv.cli.internal.common.Exit;
import exdiv.cli.internal.common.SharedFlags;
import exdiv.cli.internal.common.VolFlag;
import exdiv.columns.internal.option.OptionColumns;
import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.row.Row;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Digits;
import exdiv.core.ExerciseBoundary;
import exdiv.core.ExerciseDecision;
import exdiv.loader.internal.market.MarketData;
import exdiv.loader.internal.option.OptionFile;
import exdiv.pricer.Pricer;
import exdiv.report.internal.figures.BoundaryPlot;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code exdiv boundary}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "List the exercise boundary of one American option.",
      "Exercise when the stock lies between lower and upper. Whether to exercise today, and what the wrong choice costs, goes to standard error."
    },
    footer = {
      "%nExample:",
      "  exdiv boundary --type put --spot 80 --strike 100 --expiry 1 --vol 30%% \\",
      "    --rate 5%% --dividends '0.1:0.6 0.35:0.6' --plot boundary.png"
    })
final class BoundaryCommand implements Callable<Integer> {

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A CSV file with one option. Without it, the flags give the option.")
  private @Nullable Path file;

  @Mixin private final ColumnFlags columns = new ColumnFlags();
  @Mixin private final VolFlag vol = new VolFlag();

  @CommandLine.Option(
      names = "--decision",
      description = "List today's decision in place of the boundary.")
  private boolean decisionOnly;

  @Mixin private final SharedFlags shared = new SharedFlags();
  private final Console console;

  BoundaryCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    MarketData data = shared.open(columns.with(Column.VOL, vol.text, console), console);
    Row row =
        file == null
            ? data.settings().asRow()
            : OptionFile.read(
                console.source(file), data, OptionColumns.PRICE, BoundaryCommand::onlyRow);
    RowBoundary subject = RowBoundary.of(row, data.backdrop(), shared.configure(Pricer.scalar()));
    ExerciseBoundary boundary = subject.boundary();
    if (!decisionOnly) {
      shared.output.write(console, subject.pointSchema(), boundary.points());
    }
    ExerciseDecision decision = subject.decision();
    if (decisionOnly) {
      shared.output.write(console, subject.decisionSchema(), List.of(decision));
    }
    shared.output.plot(
        console,
        () ->
            List.of(
                BoundaryPlot.figure(
                    boundary, subject.option(), subject.market().spot(), subject.dayCount())));
    console
        .err()
        .println(
            String.format(
                Locale.ROOT,
                decision.exercise()
                    ? "Exercise today: it pays %s, and holding until the next trading day is worth %s. Waiting loses %s. (boundary by %s)"
                    : "Hold, do not exercise today: it would pay %s, and holding is worth %s. Exercising loses %s. (boundary by %s)",
                money(decision.exerciseValue()),
                money(decision.holdingValue()),
                money(decision.costOfWrongChoice()),
                boundary.method()));
    return Exit.ALL_OK;
  }

  private static Row onlyRow(OptionFile options) {
    List<Row> rows = options.rows().limit(2).toList();
    if (rows.size() != 1) {
      throw new BadInput("boundary takes a file with exactly one option");
    }
    return rows.get(0);
  }

  private static String money(double value) {
    return Digits.significant(value, 6);
  }
}
