package exdiv.risk.internal;

import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.core.internal.support.Quoting;
import exdiv.pricer.Pricer;
import exdiv.risk.Coverage;
import exdiv.risk.Position;
import exdiv.risk.Scenario;
import exdiv.risk.ScenarioReport;
import exdiv.risk.Shift;
import exdiv.risk.SmileRule;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sums values and profits in scenarios. The sums are plain arrays, and a row is made when it is
 * read, so that a million of them fit in a small heap.
 */
public final class ScenarioLedger implements Ledger<ScenarioReport.Line> {
  /** So many moves are kept in their groups. */
  private static final int MOST_GROUPED = 200_000;

  /** What scenarios have in common if one solution serves them. */
  private record Solution(double volatilityShift, int days) {}

  /**
   * The scenarios of a solution, with their moves of the spot. Today's market is the scenario after
   * the last.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Group(Solution solution, int[] members, double[] spotShifts) {}

  /** For each scenario a value, a profit and an error, which is NaN if a method has none. */
  private static final class Sums {
    final double[] amounts;
    final Coverage[] coverage;

    Sums(int scenarios) {
      amounts = new double[3 * scenarios];
      coverage = new Coverage[scenarios];
      Arrays.fill(coverage, Coverage.OK);
    }

    void set(int scenario, double value, double profit, double error) {
      amounts[3 * scenario] = value;
      amounts[3 * scenario + 1] = profit;
      amounts[3 * scenario + 2] = error;
    }

    void add(Sums other, double units) {
      for (int i = 0; i < coverage.length; i++) {
        amounts[3 * i] += units * other.amounts[3 * i];
        amounts[3 * i + 1] += units * other.amounts[3 * i + 1];
        amounts[3 * i + 2] += Math.abs(units) * other.amounts[3 * i + 2];
        coverage[i] = Underlyings.worse(coverage[i], other.coverage[i]);
      }
    }
  }

  /** With the stocks under their keys. */
  private final List<Scenario> scenarios;

  private final SmileRule rule;
  private final Underlyings underlyings;
  private final Set<String> named = new TreeSet<>();
  private final Map<Optional<String>, List<Group>> groups = new ConcurrentHashMap<>();
  private final Map<String, Sums> sums = new HashMap<>();

  /** Starts with no position. */
  public ScenarioLedger(List<Scenario> scenarios, SmileRule rule, Underlyings underlyings) {

    this.rule = rule;
    this.underlyings = underlyings;
    this.scenarios =
        scenarios.stream().map(scenario -> renamed(scenario, underlyings::key)).toList();
    this.scenarios.forEach(scenario -> named.addAll(scenario.shifts().keySet()));
  }

  @Override
  public Posting value(Exposure exposure, Pricer pricer) {
    Position position = exposure.position();
    String key = underlyings.key(position.underlying());
    Sums perUnit = new Sums(scenarios.size());
    Outcome<?> worst =
        position instanceof Position.InOption
            ? ofOption(exposure, key, pricer, perUnit)
            : ofStock(position.market(), key, perUnit);
    return new Posting(
        worst,
        outcome -> {
          underlyings.note(position.underlying(), Coverage.OK);
          sumsOf(key).add(perUnit, position.units());
        });
  }

  @Override
  public List<ScenarioReport.Line> rows() {
    List<String> names = underlyings.names();
    Map<String, String> byKey =
        names.stream().collect(Collectors.toMap(underlyings::key, name -> name));
    List<Scenario> shown =
        scenarios.stream()
            .map(scenario -> renamed(scenario, key -> byKey.getOrDefault(key, key)))
            .toList();
    Sums all = new Sums(scenarios.size());
    names.forEach(name -> all.add(sumsOf(underlyings.key(name)), 1));
    List<Sums> each =
        Stream.concat(names.stream().map(name -> sumsOf(underlyings.key(name))), Stream.of(all))
            .toList();
    List<Coverage> coverage =
        Stream.concat(
                names.stream().map(underlyings::coverage), Stream.of(underlyings.coverageOfAll()))
            .toList();
    return new AbstractList<>() {
      @Override
      public int size() {
        return shown.size() * each.size();
      }

      @Override
      public ScenarioReport.Line get(int index) {
        int scenario = Objects.checkIndex(index, size()) / each.size();
        int stock = index % each.size();
        double[] amounts = each.get(stock).amounts;
        return new ScenarioReport.Line(
            shown.get(scenario),
            stock < names.size() ? Optional.of(names.get(stock)) : Optional.empty(),
            amounts[3 * scenario],
            amounts[3 * scenario + 1],
            Double.isNaN(amounts[3 * scenario + 2])
                ? OptionalDouble.empty()
                : OptionalDouble.of(amounts[3 * scenario + 2]),
            Underlyings.worse(coverage.get(stock), each.get(stock).coverage[scenario]));
      }
    };
  }

  @Override
  public List<String> notices() {
    Set<String> held =
        underlyings.names().stream().map(underlyings::key).collect(Collectors.toSet());
    return named.stream()
        .filter(key -> !held.contains(key))
        .map(key -> "the scenarios move " + Quoting.quote(key) + ", which is not in the book")
        .toList();
  }

  private static Scenario renamed(Scenario scenario, UnaryOperator<String> name) {
    return scenario.shifts().keySet().stream().allMatch(stock -> name.apply(stock).equals(stock))
        ? scenario
        : new Scenario(
            scenario.name(),
            scenario.shifts().entrySet().stream()
                .collect(
                    Collectors.toMap(
                        entry -> name.apply(entry.getKey()),
                        Map.Entry::getValue,
                        (one, other) -> {
                          throw new InvalidInputException(
                              "scenario", scenario.name(), "moves one underlying twice");
                        })),
            scenario.otherwise(),
            scenario.days());
  }

  private Sums sumsOf(String key) {
    return sums.computeIfAbsent(key, unused -> new Sums(scenarios.size()));
  }

  private Outcome<?> ofStock(Market market, String key, Sums perUnit) {
    for (int i = 0; i < scenarios.size(); i++) {
      Scenario scenario = scenarios.get(i);
      double moved = market.spot() * (1 + scenario.of(key).spot());
      perUnit.set(
          i,
          scenario.days() == 0
              ? moved
              : market.exDividend(moved, market.clock().daysLater(scenario.days())),
          moved - market.spot(),
          0);
    }
    return Outcome.ok(perUnit);
  }

  private Outcome<?> ofOption(Exposure exposure, String key, Pricer pricer, Sums perUnit) {
    Revaluation revaluation = new Revaluation(pricer, exposure, rule);
    int today = scenarios.size();
    List<Outcome<Revaluation.Value>> found =
        new ArrayList<>(Collections.nCopies(today + 1, Outcome.without(Status.FAILED, "")));
    // Scenarios that name each stock would otherwise keep a second copy of every move.
    if (groups.size() > MOST_GROUPED / (today + 1)) {
      groups.clear();
    }
    for (Group group :
        groups.computeIfAbsent(Optional.of(key).filter(named::contains), unused -> group(key))) {
      List<Outcome<Revaluation.Value>> ofGroup =
          revaluation.at(group.solution.volatilityShift, group.solution.days, group.spotShifts);
      for (int i = 0; i < group.members.length; i++) {
        found.set(group.members[i], ofGroup.get(i));
      }
    }
    Outcome<Revaluation.Value> base = found.get(today);
    Outcome<?> worst = base;
    for (int i = 0; i < today; i++) {
      Outcome<Revaluation.Value> moved = found.get(i);
      if (base.result().isPresent() && moved.result().isPresent()) {
        Revaluation.Value from = base.result().get();
        Revaluation.Value to = moved.result().get();
        perUnit.set(i, to.amount(), to.amount() - from.amount(), to.error() + from.error());
      }
      if (!(base.isOk() && moved.isOk())) {
        perUnit.coverage[i] = Underlyings.coverageOf(base.and(moved).status());
        worst = worst.and(moved);
      }
    }
    return worst;
  }

  private List<Group> group(String key) {
    IntFunction<Shift> shift = i -> i == scenarios.size() ? Shift.NONE : scenarios.get(i).of(key);
    return IntStream.rangeClosed(0, scenarios.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                i ->
                    new Solution(
                        shift.apply(i).volatility(),
                        i == scenarios.size() ? 0 : scenarios.get(i).days())))
        .entrySet()
        .stream()
        .map(
            entry ->
                new Group(
                    entry.getKey(),
                    entry.getValue().stream().mapToInt(i -> i).toArray(),
                    entry.getValue().stream().mapToDouble(i -> shift.apply(i).spot()).toArray()))
        .toList();
  }
}
