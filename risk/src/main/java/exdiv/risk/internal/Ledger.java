package exdiv.risk.internal;

import exdiv.core.Outcome;
import exdiv.pricer.Pricer;
import java.util.List;
import java.util.function.Consumer;

/**
 * The running sums of one report. Any thread may value a position; one at a time posts the results
 * and reads the rows.
 *
 * @param <R> a row of the report
 */
public interface Ledger<R> {
  /**
   * A position that has been valued, and waits to be added.
   *
   * @param outcome the worst of its values
   * @param post adds it to the sums, and is told how it went in the end
   */
  record Posting(Outcome<?> outcome, Consumer<Outcome<?>> post) {}

  /** Values a position. */
  Posting value(Exposure exposure, Pricer pricer);

  /** Returns the sums of what has been posted. */
  List<R> rows();

  /** Returns what the user should know of them. */
  default List<String> notices() {
    return List.of();
  }
}
