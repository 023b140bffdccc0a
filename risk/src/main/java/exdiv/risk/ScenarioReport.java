package exdiv.risk;

import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.pricer.Pricer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A book's value and profit in each of some scenarios.
 *
 * <pre>{@code
 * List<Scenario> scenarios = Scenario.grid(List.of(-0.1, 0.0, 0.1), List.of(0.0), 0);
 * List<ScenarioReport.Line> lines = new ScenarioReport(scenarios).of(book, Pricer.standard());
 * }</pre>
 */
public final class ScenarioReport extends Report<ScenarioReport.Line> {
  /**
   * One sum in one scenario.
   *
   * @param scenario the scenario
   * @param underlying the stock; empty for the whole book
   * @param value after the move
   * @param profit that less today's value, with the dividends that shares receive; negative for a
   *     loss
   * @param errorEstimate of both; empty if a method has none
   * @param coverage whether the sum has every position
   */
  public record Line(
      Scenario scenario,
      Optional<String> underlying,
      double value,
      double profit,
      OptionalDouble errorEstimate,
      Coverage coverage) {}

  /** What scenarios have in common if one solution serves them. */
  private record Solution(double volatilityShift, int days) {}

  /** The scenarios of a solution. Today's market is the one after the last. */
  private record Group(Solution solution, List<Integer> members) {}

  private final List<Scenario> scenarios;
  private final Map<String, List<Group>> groups = new ConcurrentHashMap<>();
  private final Map<String, List<Sum>> values = new HashMap<>();
  private final Map<String, List<Sum>> errors = new HashMap<>();

  /** Starts an empty report. */
  public ScenarioReport(List<Scenario> scenarios) {
    this.scenarios = List.copyOf(scenarios);
  }

  @Override
  public Entry value(Position position, Pricer pricer) {
    List<Outcome<double[]>> perUnit =
        position instanceof Position.InOption held
            ? ofOption(held, pricer)
            : scenarios.stream().map(scenario -> ofStock(position, scenario)).toList();
    Outcome<?> worst =
        perUnit.stream().max(Comparator.comparing(Coverage::of)).orElse(exact(new double[0]));
    return new Entry(
        worst,
        () -> {
          note(position.underlying(), Coverage.OK);
          List<Sum> signed = sums(values, position.underlying());
          List<Sum> absolute = sums(errors, position.underlying());
          for (int i = 0; i < perUnit.size(); i++) {
            signed.get(i).add(perUnit.get(i), position.units());
            absolute.get(i).add(perUnit.get(i), Math.abs(position.units()));
          }
        });
  }

  /** Returns, scenario by scenario, each stock in the book's order and then the whole book. */
  @Override
  public List<Line> rows() {
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < scenarios.size(); i++) {
      Sum allValues = new Sum(3);
      Sum allErrors = new Sum(3);
      for (String underlying : underlyings()) {
        Sum value = sums(values, underlying).get(i);
        Sum error = sums(errors, underlying).get(i);
        lines.add(
            line(scenarios.get(i), Optional.of(underlying), value, error, coverage(underlying)));
        allValues.add(value);
        allErrors.add(error);
      }
      lines.add(line(scenarios.get(i), Optional.empty(), allValues, allErrors, coverageOfAll()));
    }
    return lines;
  }

  private static Line line(
      Scenario scenario, Optional<String> underlying, Sum value, Sum error, Coverage coverage) {
    return new Line(
        scenario,
        underlying,
        value.get(0),
        value.get(1),
        Double.isNaN(error.get(2)) ? OptionalDouble.empty() : OptionalDouble.of(error.get(2)),
        coverage.and(value.coverage()));
  }

  private List<Sum> sums(Map<String, List<Sum>> ledger, String underlying) {
    return ledger.computeIfAbsent(
        underlying, unused -> scenarios.stream().map(scenario -> new Sum(3)).toList());
  }

  /** Returns value, profit and error. */
  private static Outcome<double[]> ofStock(Position position, Scenario scenario) {
    Market market = position.market();
    double moved = market.spot() * (1 + scenario.of(position.underlying()).spot());
    try {
      double later =
          scenario.days() == 0
              ? moved
              : market.exDividend(moved, market.clock().daysLater(scenario.days()));
      return exact(new double[] {later, moved - market.spot(), 0});
    } catch (InvalidInputException e) {
      return Outcome.without(Status.INVALID, String.valueOf(e.getMessage()));
    }
  }

  private List<Outcome<double[]>> ofOption(Position.InOption position, Pricer pricer) {
    Revaluation revaluation = new Revaluation(pricer, position.option(), position.market());
    int today = scenarios.size();
    List<Outcome<Revaluation.Value>> found =
        new ArrayList<>(Collections.nCopies(today + 1, Outcome.without(Status.FAILED, "")));
    for (Group group : groups.computeIfAbsent(position.underlying(), this::group)) {
      double[] shifts =
          group.members.stream()
              .mapToDouble(i -> i == today ? 0 : scenarios.get(i).of(position.underlying()).spot())
              .toArray();
      List<Outcome<Revaluation.Value>> ofGroup =
          revaluation.at(group.solution.volatilityShift, group.solution.days, shifts);
      for (int i = 0; i < shifts.length; i++) {
        found.set(group.members.get(i), ofGroup.get(i));
      }
    }
    Outcome<Revaluation.Value> base = found.get(today);
    return found.subList(0, today).stream()
        .map(
            moved -> {
              Outcome<Revaluation.Value> worse =
                  Coverage.of(base).compareTo(Coverage.of(moved)) >= 0 ? base : moved;
              return worse.map(
                  unused -> {
                    Revaluation.Value from = base.result().orElseThrow();
                    Revaluation.Value to = moved.result().orElseThrow();
                    return new double[] {
                      to.amount(), to.amount() - from.amount(), to.error() + from.error()
                    };
                  });
            })
        .toList();
  }

  private List<Group> group(String underlying) {
    return IntStream.rangeClosed(0, scenarios.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                i ->
                    i == scenarios.size()
                        ? new Solution(0, 0)
                        : new Solution(
                            scenarios.get(i).of(underlying).volatility(), scenarios.get(i).days())))
        .entrySet()
        .stream()
        .map(entry -> new Group(entry.getKey(), entry.getValue()))
        .toList();
  }
}
