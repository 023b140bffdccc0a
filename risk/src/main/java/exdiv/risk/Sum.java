package exdiv.risk;

import exdiv.core.Outcome;
import java.util.Arrays;

/** Running totals of a few amounts, with what they lack. */
final class Sum {
  private final double[] amounts;
  private Coverage coverage = Coverage.OK;

  Sum(int size) {
    amounts = new double[size];
  }

  /** Adds the amounts of one unit, if there are any, for so many units. */
  void add(Outcome<double[]> perUnit, double units) {
    coverage = coverage.and(Coverage.of(perUnit));
    perUnit
        .result()
        .ifPresent(values -> Arrays.setAll(amounts, i -> amounts[i] + units * values[i]));
  }

  void add(Sum other) {
    coverage = coverage.and(other.coverage);
    Arrays.setAll(amounts, i -> amounts[i] + other.amounts[i]);
  }

  double get(int index) {
    return amounts[index];
  }

  Coverage coverage() {
    return coverage;
  }
}
