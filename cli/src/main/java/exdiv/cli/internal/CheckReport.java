package exdiv.cli.internal;

import exdiv.cli.internal.common.Console;
import exdiv.cli.internal.common.Pipeline;
import exdiv.cli.internal.common.Progress;
import exdiv.cli.internal.common.SharedFlags;
import exdiv.core.Curve;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Price;
import exdiv.core.Status;
import exdiv.files.internal.market.Calendars;
import exdiv.files.internal.market.Fields;
import exdiv.files.internal.market.OptionFile;
import exdiv.files.internal.output.Digits;
import exdiv.files.internal.output.Results;
import exdiv.files.internal.plot.Figure;
import exdiv.files.internal.table.Row;
import exdiv.files.internal.text.BadInput;
import exdiv.pricer.Pricer;
import exdiv.validation.internal.Case;
import exdiv.validation.internal.Check;
import exdiv.validation.internal.RandomCases;
import exdiv.validation.internal.Tally;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares the options of a file or of a random draw with their references, and reports it. */
final class CheckReport {
  private static final String INPUT_FIELDS =
      "id type style #spot #strike #expiry vol rate yield dividends";

  private record Line(String id, @Nullable Check check, String message) {}

  private final Console console;
  private final SharedFlags shared;
  private final Pricer pricer;
  private final Calendars calendars;
  private final Progress progress;

  CheckReport(Console console, SharedFlags shared) {
    this.console = console;
    this.shared = shared;
    pricer = shared.configure(Pricer.standard());
    calendars = shared.calendars(console);
    progress = new Progress(console);
  }

  /** Lists every row; returns whether all are ok and within the tolerance. */
  boolean ofFile(OptionFile options) throws IOException {
    Tally tally = new Tally(0);
    try (Results results =
        shared.output.results(
            console,
            "id #price #ref_price #relative_error #error_estimate method status message")) {
      Pipeline.over(
          options,
          shared.threads(),
          this::check,
          line -> {
            Check check = line.check;
            Status status = check == null ? Status.INVALID : status(check);
            List<String> cells = new ArrayList<>(List.of(line.id));
            cells.addAll(check == null ? Collections.nCopies(5, "") : comparison(check));
            cells.addAll(List.of(status.toString(), line.message));
            results.add(cells);
            progress.add(status);
            Optional.ofNullable(check).ifPresent(tally::add);
          });
      progress.clear();
      results.finish();
    }
    return conclude(tally) && progress.count(Status.INVALID) == 0;
  }

  /** Lists the worst rows as input; returns whether all are ok and within the tolerance. */
  boolean ofDraw(int count, long seed, int worst) throws IOException {
    RandomCases cases = new RandomCases(seed);
    Iterable<Case> drawn = () -> Stream.generate(cases::next).limit(count).iterator();
    Tally tally = new Tally(worst);
    // A column named "method" would override the method when these rows are rerun.
    try (Results results =
        shared.output.results(
            console,
            INPUT_FIELDS
                + " #price #ref_price #relative_error #error_estimate priced_by status message events")) {
      Pipeline.over(
          drawn,
          shared.threads(),
          subject -> Check.of(subject, pricer).withGreeks(pricer),
          check -> {
            tally.add(check);
            progress.add(status(check));
          });
      progress.clear();
      for (Check check : tally.worst()) {
        results.add(
            Stream.of(
                    input(check.subject()),
                    comparison(check),
                    List.of(
                        status(check).toString(), message(check), events(check.subject().market())))
                .flatMap(List::stream)
                .toList());
      }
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

  private Line check(Row row) {
    try {
      Fields fields = new Fields(row, calendars);
      Check check =
          Check.of(Case.of(fields), fields.method().map(pricer::withMethod).orElse(pricer));
      return new Line(row.id(), check, row.locate(message(check)));
    } catch (BadInput e) {
      return new Line(row.id(), null, e.reason());
    }
  }

  private static Status status(Check check) {
    return check.verdict() == Check.Verdict.MISSED ? Status.FAILED : check.outcome().status();
  }

  private static String message(Check check) {
    return switch (check.verdict()) {
      case PASSED, NOT_OK -> check.outcome().message();
      case UNCHECKED -> "unchecked: the reference is the same grid, or is not accurate enough";
      case MISSED ->
          check.wrongGreeks().isEmpty()
              ? "the price is outside the tolerance of the reference"
              : String.join("; ", check.wrongGreeks());
    };
  }

  private static List<String> comparison(Check check) {
    double spot = check.subject().market().spot();
    Optional<Price> price = check.outcome().result();
    Case.Reference reference = check.subject().reference();
    return List.of(
        price.map(found -> Digits.price(found.value(), spot)).orElse(""),
        reference == null ? "" : Digits.price(reference.price(), spot),
        Digits.significant(check.error(), 3),
        price.map(found -> Digits.estimate(found.errorEstimate())).orElse(""),
        price.map(found -> found.method().toString()).orElse(""));
  }

  private static List<String> input(Case subject) {
    Option option = subject.option();
    Market market = subject.market();
    String dividends =
        market.dividends().stream()
            .map(
                dividend ->
                    dividend.time()
                        + ":"
                        + dividend.cash()
                        + (dividend.proportion() > 0
                            ? "+" + Digits.result(100 * dividend.proportion()) + "%"
                            : ""))
            .collect(Collectors.joining(" "));
    return Stream.of(
            subject.id(),
            option.type().name().toLowerCase(Locale.ROOT),
            option.style().name().toLowerCase(Locale.ROOT),
            market.spot(),
            option.strike(),
            option.expiry(),
            curve(market.volatility()),
            curve(market.rate()),
            curve(market.yield()),
            dividends)
        .map(String::valueOf)
        .toList();
  }

  private static String events(Market market) {
    return market.events().stream()
        .map(event -> event.time() + ":" + event.move())
        .collect(Collectors.joining(" "));
  }

  /** Plain digits, so that a negative rate is not taken for a spreadsheet formula. */
  private static String curve(Curve curve) {
    return curve.size() == 1
        ? BigDecimal.valueOf(curve.value(0)).toPlainString()
        : curve.toString();
  }
}
