package exdiv.cli.internal;

import exdiv.cli.internal.common.ColumnFlags;
import exdiv.cli.internal.common.Console;
import exdiv.cli.internal.common.DecisionCells;
import exdiv.cli.internal.common.Exit;
import exdiv.cli.internal.common.SharedFlags;
import exdiv.cli.internal.common.VolFlag;
import exdiv.core.ExerciseBoundary;
import exdiv.core.ExerciseDecision;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.files.internal.market.Fields;
import exdiv.files.internal.market.OptionFile;
import exdiv.files.internal.market.TimeScale;
import exdiv.files.internal.output.Digits;
import exdiv.files.internal.plot.Figure;
import exdiv.files.internal.table.Column;
import exdiv.files.internal.table.Flags;
import exdiv.files.internal.table.Row;
import exdiv.files.internal.table.Table;
import exdiv.files.internal.text.BadInput;
import exdiv.pricer.Pricer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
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
  /** The chart leaves out a boundary beyond this many strikes, which would flatten the rest. */
  private static final double HIGHEST_DRAWN = 5;

  private static final DateTimeFormatter MINUTES =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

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
  public Integer call() throws IOException {
    Flags flags = shared.flags(console, columns.with(Column.VOL, vol.text));
    Fields fields =
        new Fields(
            file == null ? flags.asRow() : console.read(file, in -> onlyRow(in, flags)),
            shared.calendars(console));
    Option option = fields.option();
    Market market = fields.marketWithVolatility();
    TimeScale scale = fields.scale();
    Pricer asked = shared.configure(Pricer.scalar());
    Pricer pricer = fields.method().map(asked::withMethod).orElse(asked);
    ExerciseBoundary boundary = pricer.boundary(option, market);
    if (!decisionOnly) {
      shared.output.write(
          console,
          "#time #lower #upper" + (scale.localTime(0).isPresent() ? " date" : ""),
          boundary.points().stream()
              .map(
                  point ->
                      Stream.concat(
                              Stream.of(
                                  Digits.significant(point.time(), 12),
                                  edge(point.lower()),
                                  edge(point.upper())),
                              scale.localTime(point.time()).map(MINUTES::format).stream())
                          .toList()));
    }
    ExerciseDecision decision =
        pricer.exerciseDecision(option, market.toBuilder().clock(scale.decisionClock()).build());
    if (decisionOnly) {
      shared.output.write(
          console,
          "decision #exercise_value #holding_value #cost_of_wrong_choice",
          Stream.of(
              Stream.concat(
                      Stream.of(DecisionCells.word(decision)),
                      DoubleStream.of(
                              decision.exerciseValue(),
                              decision.holdingValue(),
                              decision.costOfWrongChoice())
                          .mapToObj(value -> Digits.price(value, market.spot())))
                  .toList()));
    }
    shared.output.plot(console, () -> List.of(figure(boundary, option, market, scale)));
    console
        .err()
        .println(
            String.format(
                Locale.ROOT,
                decision.exercise()
                    ? "Exercise today: it pays %s, and holding until the next trading day is worth %s. Waiting loses %s. (boundary by %s)"
                    : "Hold, do not exercise today: it would pay %s, and the option is worth %s. Exercising loses %s. (boundary by %s)",
                money(decision.exerciseValue()),
                money(decision.holdingValue()),
                money(decision.costOfWrongChoice()),
                boundary.method()));
    return Exit.ALL_OK;
  }

  private static Row onlyRow(InputStream in, Flags flags) throws IOException {
    try (OptionFile options = new OptionFile(in, flags, OptionFile.Use.PRICE)) {
      Table.Entry first = options.table().next();
      if (first == null || options.table().next() != null) {
        throw new BadInput("boundary takes a file with exactly one option");
      }
      return options.row(first);
    }
  }

  private static String edge(OptionalDouble edge) {
    return Digits.significant(edge.orElse(Double.NaN), 7);
  }

  private static String money(double value) {
    return Digits.significant(value, 6);
  }

  private static Figure figure(
      ExerciseBoundary boundary, Option option, Market market, TimeScale scale) {
    List<ExerciseBoundary.Point> points = boundary.points();
    DoubleUnaryOperator place = years -> scale.localTime(years).map(Figure::day).orElse(years);
    double[] times = points.stream().mapToDouble(ExerciseBoundary.Point::time).map(place).toArray();
    DoubleUnaryOperator drawn =
        edge ->
            edge > 0 && edge < HIGHEST_DRAWN * Math.max(option.strike(), market.spot())
                ? edge
                : Double.NaN;
    double[] lower =
        points.stream().mapToDouble(point -> point.lower().orElse(Double.NaN)).map(drawn).toArray();
    double[] upper =
        points.stream().mapToDouble(point -> point.upper().orElse(Double.NaN)).map(drawn).toArray();
    // A level that holds for one instant has no line to lie on.
    double[] instants = new double[times.length];
    Arrays.setAll(
        instants,
        i ->
            (i == 0 || Double.isNaN(lower[i - 1]))
                    && (i == times.length - 1 || Double.isNaN(lower[i + 1]))
                ? lower[i]
                : Double.NaN);
    return new Figure(
        "Exercise boundary of the " + option.type().name().toLowerCase(Locale.ROOT),
        scale.localTime(0).isPresent()
            ? new Figure.Axis("date", Figure.Scale.DATES)
            : Figure.Axis.linear("time (years)"),
        Figure.Axis.linear("stock price"),
        List.of(
            new Figure.Series("exercise below", Figure.Style.LINE, times, upper),
            new Figure.Series("exercise above", Figure.Style.LINE, times, lower),
            new Figure.Series("above, at that instant", Figure.Style.POINTS, times, instants),
            new Figure.Series(
                "strike",
                Figure.Style.LINE,
                new double[] {place.applyAsDouble(0), place.applyAsDouble(option.expiry())},
                new double[] {option.strike(), option.strike()}),
            new Figure.Series(
                "spot",
                Figure.Style.POINTS,
                new double[] {place.applyAsDouble(0)},
                new double[] {market.spot()})));
  }
}
