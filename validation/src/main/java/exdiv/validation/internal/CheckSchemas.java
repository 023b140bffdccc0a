package exdiv.validation.internal;

import exdiv.batch.internal.schema.Schema;
import exdiv.columns.internal.text.Digits;
import exdiv.core.Curve;
import exdiv.core.ExerciseTimes;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.core.Price;
import exdiv.core.Status;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The columns of checks against a reference. */
public final class CheckSchemas {
  /**
   * A row of a file.
   *
   * @param id its name
   * @param check the comparison, or why the row could not be read
   */
  public record Checked(String id, Outcome<Check> check) {
    /** Returns the status of the row. */
    public Status status() {
      return check.result().map(Check::status).orElse(check.status());
    }
  }

  private CheckSchemas() {}

  /** Returns those of a file's rows. */
  public static Schema<Checked> ofFile() {
    return comparison(
            Schema.<Checked>empty().text("id", Checked::id), row -> row.check().result(), "method")
        .verdict(Checked::status, row -> row.check().message());
  }

  /**
   * Returns those of drawn options, as rows that can be priced again. A column named "method" would
   * then override the method.
   */
  public static Schema<Check> ofDraw() {
    Function<Check, Option> option = check -> check.subject().option();
    Function<Check, Market> market = check -> check.subject().market();
    Schema<Check> input =
        Schema.<Check>empty()
            .text("id", check -> check.subject().id())
            .text("type", option.andThen(found -> Schema.word(found.type())))
            .text("style", option.andThen(found -> Schema.word(found.style())))
            .exact("spot", check -> market.apply(check).spot())
            .exact("strike", check -> option.apply(check).strike())
            .exact("expiry", check -> option.apply(check).expiry())
            .text("vol", market.andThen(found -> curve(found.volatility())))
            .text("rate", market.andThen(found -> curve(found.rate())))
            .text("yield", market.andThen(found -> curve(found.yield())))
            .text(
                "dividends",
                market.andThen(
                    found ->
                        list(
                            found.dividends(),
                            paid ->
                                paid.time()
                                    + ":"
                                    + Digits.amount(
                                        paid.cash(), Schema.ALL_DIGITS, paid.proportion()))));
    return comparison(input, Optional::of, "priced_by")
        .verdict(Check::status, Check::message)
        .text(
            "events",
            market.andThen(
                found -> list(found.events(), event -> event.time() + ":" + event.move())))
        .text(
            "exercise_dates",
            market.andThen(
                found ->
                    found.exerciseTimes() instanceof ExerciseTimes.On on
                        ? list(on.times(), Object::toString)
                        : ""))
        .text(
            "exercise_from",
            market.andThen(
                found ->
                    found.exerciseTimes() instanceof ExerciseTimes.From from && from.time() > 0
                        ? Double.toString(from.time())
                        : ""))
        .text("dividend_model", market.andThen(found -> Schema.word(found.dividendModel())));
  }

  private static <R> Schema<R> comparison(
      Schema<R> first, Function<R, Optional<Check>> check, String method) {
    Function<R, Optional<Price>> price =
        row -> check.apply(row).flatMap(found -> found.outcome().result());
    ToDoubleFunction<R> spot = Schema.of(check, found -> found.subject().market().spot());
    return first
        .price("price", price, Price::value, spot)
        .price(
            "ref_price",
            row -> check.apply(row).map(found -> found.subject().reference()),
            Case.Reference::price,
            spot)
        .number("relative_error", 3, Schema.of(check, Check::error))
        .estimate(row -> price.apply(row).map(Price::errorEstimate).orElse(OptionalDouble.empty()))
        .text(method, price, Price::method);
  }

  private static <T> String list(List<T> items, Function<T, String> item) {
    return items.stream().map(item).collect(Collectors.joining(" "));
  }

  /** Plain digits, so that a negative rate is not taken for a spreadsheet formula. */
  private static String curve(Curve curve) {
    return curve.size() == 1
        ? BigDecimal.valueOf(curve.value(0)).toPlainString()
        : curve.toString();
  }
}
