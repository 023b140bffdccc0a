package exdiv.risk;

import exdiv.core.Status;
import java.util.List;
import java.util.Map;

/**
 * A report on a book.
 *
 * @param <R> a row
 * @param rows the report
 * @param failures each position that is not ok, which is why a sum is inexact or incomplete
 * @param notices what was ignored or assumed
 * @param spots each underlying's spot, in currency, as its first position has it
 * @param coverage that of the whole book
 */
public record BookReport<R>(
    List<R> rows,
    List<Verdict> failures,
    List<String> notices,
    Map<String, Double> spots,
    Coverage coverage) {
  /**
   * How one position went.
   *
   * @param id its name, or its number
   * @param status the worst of its values
   * @param message its line, and the cause of that status
   */
  public record Verdict(String id, Status status, String message) {}
}
