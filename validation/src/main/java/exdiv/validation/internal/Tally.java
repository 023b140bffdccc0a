package exdiv.validation.internal;

import exdiv.core.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import org.hipparchus.util.ResizableDoubleArray;

/** Sums up checks: the quantiles of the error, the share of each method, and the worst cases. */
public final class Tally {
  /** Misses first, then rows that are not ok, then the largest errors. */
  private static final Comparator<Check> SEVERITY =
      Comparator.<Check, Check.Verdict>comparing(
              check ->
                  check.verdict() == Check.Verdict.UNCHECKED
                      ? Check.Verdict.PASSED
                      : check.verdict())
          .thenComparingDouble(check -> Math.abs(check.error()));

  private final int worstKept;
  private final ResizableDoubleArray errors = new ResizableDoubleArray();
  private final Map<Check.Verdict, Integer> verdicts = new EnumMap<>(Check.Verdict.class);
  private final Map<Method, Integer> methods = new EnumMap<>(Method.class);
  private final PriorityQueue<Check> worst = new PriorityQueue<>(SEVERITY);
  private int count;
  private int uncovered;

  /** Starts a tally that keeps so many of the worst cases. */
  public Tally(int worstKept) {
    this.worstKept = worstKept;
  }

  /** Adds a check. */
  public void add(Check check) {
    count++;
    verdicts.merge(check.verdict(), 1, Integer::sum);
    check.outcome().result().ifPresent(price -> methods.merge(price.method(), 1, Integer::sum));
    if (check.verdict() == Check.Verdict.PASSED || check.verdict() == Check.Verdict.MISSED) {
      errors.addElement(Math.abs(check.error()));
    }
    uncovered += check.isCovered() ? 0 : 1;
    worst.add(check);
    if (worst.size() > worstKept) {
      worst.remove();
    }
  }

  /** Returns how many checks had a verdict. */
  public int count(Check.Verdict verdict) {
    return verdicts.getOrDefault(verdict, 0);
  }

  /** Returns whether every price was ok, and none missed. */
  public boolean passed() {
    return count(Check.Verdict.MISSED) + count(Check.Verdict.NOT_OK) == 0;
  }

  /** Returns the absolute errors of the checked prices, per unit of spot, in rising order. */
  public double[] errors() {
    double[] sorted = errors.getElements();
    Arrays.sort(sorted);
    return sorted;
  }

  /** Returns the error that a share of the checked prices do not pass; NaN if there are none. */
  public double quantile(double share) {
    return quantile(errors(), share);
  }

  static double quantile(double[] sorted, double share) {
    return sorted.length == 0
        ? Double.NaN
        : sorted[Math.min(sorted.length - 1, (int) (share * sorted.length))];
  }

  /** Returns the worst checks, the worst first. */
  public List<Check> worst() {
    return worst.stream().sorted(SEVERITY.reversed()).toList();
  }

  /** Returns the tally in a few lines. */
  public String summary() {
    String shares =
        methods.entrySet().stream()
            .sorted(Map.Entry.<Method, Integer>comparingByValue().reversed())
            .map(
                entry ->
                    String.format(
                        Locale.ROOT, "%s %.1f%%", entry.getKey(), 100.0 * entry.getValue() / count))
            .collect(Collectors.joining(", "));
    String quantiles =
        errors.getNumElements() == 0
            ? ""
            : String.format(
                Locale.ROOT,
                "  error / spot: median %.1e, 95%% %.1e, 99%% %.1e, worst %.1e\n",
                quantile(0.5),
                quantile(0.95),
                quantile(0.99),
                quantile(1));
    return String.format(
        Locale.ROOT,
        "%d options: %d within the tolerance, %d outside it, %d not ok, %d unchecked\n%s  error above its estimate: %d\n  methods: %s",
        count,
        count(Check.Verdict.PASSED),
        count(Check.Verdict.MISSED),
        count(Check.Verdict.NOT_OK),
        count(Check.Verdict.UNCHECKED),
        quantiles,
        uncovered,
        shares);
  }
}
