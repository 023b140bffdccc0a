package exdiv.validation.internal;

import exdiv.core.Method;
import exdiv.core.Price;
import exdiv.core.internal.Terms;
import exdiv.core.internal.Timeline;
import exdiv.fdm.internal.GridSolution;
import exdiv.pricer.Pricer;
import exdiv.report.internal.plot.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Times the equation and the finite-difference methods on the same options, at several accuracies.
 */
public final class ErrorAgainstTime {
  /**
   * One method at one accuracy.
   *
   * @param method its name
   * @param setting its tolerance, or its grid
   * @param microseconds the mean time for one option, on one thread
   * @param median the error per unit of spot
   * @param percentile95 likewise
   * @param worst likewise
   */
  public record Result(
      String method,
      String setting,
      double microseconds,
      double median,
      double percentile95,
      double worst) {}

  /** A method at one accuracy, which gives a price. */
  private record Contender(String method, String setting, ToDoubleFunction<Case> price) {}

  private static final int[] GRIDS = {40, 80, 160, 320};

  private final List<Case> cases;
  private final double[] references;
  private final long nanoseconds;

  /**
   * Prepares a run; the references are the restarted equation's at the tightest tolerance, since a
   * file's own are not always as accurate as the methods measured.
   *
   * @param seconds the least time spent on each row of the table
   */
  public ErrorAgainstTime(List<Case> cases, double seconds) {
    this.cases = cases;
    nanoseconds = (long) (seconds * 1e9);
    Pricer tightest = Pricer.standard().withTolerance(1e-8);
    references = cases.stream().mapToDouble(subject -> value(tightest, subject)).toArray();
  }

  /** Measures each contender, and hands over its result as soon as it has one. */
  public void run(Consumer<Result> results) {
    List<Contender> contenders = new ArrayList<>();
    add(contenders, Method.AUTO, 1e-4, 1e-5, 1e-6, 1e-7);
    add(contenders, Method.VN_EXACT, 1e-4, 1e-5, 1e-6, 1e-7);
    for (int space : GRIDS) {
      int time = space / 4;
      contenders.add(
          new Contender(
              "fdm-direct, fixed grid",
              space + "x" + time + " and " + 2 * space + "x" + 2 * time,
              subject ->
                  subject.market().spot()
                      * GridSolution.onGrid(
                          Timeline.of(subject.market(), subject.option().expiry()),
                          Terms.of(subject.option(), subject.market().spot()),
                          space,
                          time,
                          true)));
    }
    add(contenders, Method.FDM_DIRECT, 1e-4, 1e-5, 1e-6);
    add(contenders, Method.FDM, 1e-4, 1e-5, 1e-6);
    // The JIT takes several seconds over the vector kernels.
    var unused = measure(contenders.get(2), 10 * nanoseconds);
    contenders.forEach(contender -> results.accept(measure(contender, nanoseconds)));
  }

  /** Returns the chart of some results. */
  public static Figure figure(List<Result> results) {
    List<Figure.Series> series =
        results.stream()
            .collect(Collectors.groupingBy(Result::method, LinkedHashMap::new, Collectors.toList()))
            .entrySet()
            .stream()
            .map(
                entry ->
                    new Figure.Series(
                        entry.getKey(),
                        Figure.Style.LINE_AND_POINTS,
                        entry.getValue().stream().mapToDouble(Result::microseconds).toArray(),
                        entry.getValue().stream().mapToDouble(Result::percentile95).toArray()))
            .toList();
    return new Figure(
        "Error against time",
        Figure.Axis.log("mean time per option (microseconds)"),
        Figure.Axis.log("95th percentile error / spot"),
        series);
  }

  private static void add(List<Contender> contenders, Method method, double... tolerances) {
    for (double tolerance : tolerances) {
      Pricer pricer = Pricer.standard().withMethod(method).withTolerance(tolerance);
      contenders.add(
          new Contender(
              method.toString(),
              String.format(Locale.ROOT, "tolerance %.0e", tolerance),
              subject -> value(pricer, subject)));
    }
  }

  private static double value(Pricer pricer, Case subject) {
    return pricer
        .tryPrice(subject.option(), subject.market())
        .result()
        .map(Price::value)
        .orElse(Double.NaN);
  }

  /** Takes the fastest pass over the options, which leaves out compilation and other processes. */
  private Result measure(Contender contender, long duration) {
    double[] errors = new double[cases.size()];
    long fastest = Long.MAX_VALUE;
    long start = System.nanoTime();
    do {
      long before = System.nanoTime();
      Arrays.setAll(
          errors,
          i ->
              Math.abs(contender.price.applyAsDouble(cases.get(i)) - references[i])
                  / cases.get(i).market().spot());
      fastest = Math.min(fastest, System.nanoTime() - before);
    } while (System.nanoTime() - start < duration);
    Arrays.sort(errors);
    return new Result(
        contender.method,
        contender.setting,
        fastest / 1e3 / cases.size(),
        Tally.quantile(errors, 0.5),
        Tally.quantile(errors, 0.95),
        Tally.quantile(errors, 1));
  }
}
