package exdiv.risk;

import exdiv.core.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A move of all markets.
 *
 * @param name what it is listed under
 * @param shifts the moves of single stocks, by name
 * @param otherwise the move of every other stock
 * @param days the calendar days that pass after the move, over which the spot falls by the
 *     dividends paid
 */
public record Scenario(String name, Map<String, Shift> shifts, Shift otherwise, int days) {
  private static final int MOST_DAYS = 36_500;

  /** Checks and copies the parts. */
  public Scenario {
    shifts = Map.copyOf(shifts);
    if (days < 0 || days > MOST_DAYS) {
      throw new InvalidInputException("days", days, "must be from 0 to 36,500");
    }
  }

  /**
   * Returns all combinations of some shifts, for all stocks alike. They are numbered from 1, spot
   * by spot within each volatility.
   */
  public static List<Scenario> grid(
      List<Double> spotShifts, List<Double> volatilityShifts, int days) {
    List<Scenario> all = new ArrayList<>();
    for (double volatility : volatilityShifts) {
      for (double spot : spotShifts) {
        all.add(
            new Scenario(
                Integer.toString(all.size() + 1), Map.of(), new Shift(spot, volatility), days));
      }
    }
    return List.copyOf(all);
  }

  /** Returns the move of a stock. */
  public Shift of(String underlying) {
    return shifts.getOrDefault(underlying, otherwise);
  }
}
