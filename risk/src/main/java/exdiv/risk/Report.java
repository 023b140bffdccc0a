package exdiv.risk;

import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.pricer.Pricer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Sums over a book that need not fit in memory.
 *
 * <p>Any thread may {@link #value} a position. One thread at a time posts the entries and reads the
 * rows. Entries that are posted in the book's order give the same sums to the last bit, whatever
 * the threads.
 *
 * @param <R> a row of the report
 */
public abstract sealed class Report<R> permits ScenarioReport, GreekReport, DividendReport {
  /** A position that has been valued, and waits to be posted. */
  public static final class Entry {
    private final Outcome<?> worst;
    private final Runnable posting;

    Entry(Outcome<?> worst, Runnable posting) {
      this.worst = worst;
      this.posting = posting;
    }

    /** Returns the worst status of the position's values. */
    public Status status() {
      return worst.status();
    }

    /** Returns the cause of that status; empty if it is ok. */
    public String message() {
      return worst.message();
    }

    /** Adds the position to its report's sums. */
    public void post() {
      posting.run();
    }
  }

  /** In the order of the book, with whether each lacks a position altogether. */
  private final Map<String, Coverage> underlyings = new LinkedHashMap<>();

  private Coverage unnamed = Coverage.OK;

  Report() {}

  /** Values a position with a pricer. */
  public abstract Entry value(Position position, Pricer pricer);

  /** Returns the sums of what has been posted. */
  public abstract List<R> rows();

  /** Values and posts a whole book on all cores, and returns the rows. */
  public final List<R> of(List<? extends Position> book, Pricer pricer) {
    book.parallelStream().map(position -> value(position, pricer)).forEachOrdered(Entry::post);
    return rows();
  }

  /** Records that a position in a stock could not be read. */
  public final void lacks(String underlying) {
    note(underlying, Coverage.INCOMPLETE);
  }

  /** Records that a position could not be read, and might belong to any stock. */
  public final void lacksUnknown() {
    unnamed = Coverage.INCOMPLETE;
  }

  final void note(String underlying, Coverage coverage) {
    underlyings.merge(underlying, coverage, Coverage::and);
  }

  final Set<String> underlyings() {
    return underlyings.keySet();
  }

  final Coverage coverage(String underlying) {
    return unnamed.and(underlyings.getOrDefault(underlying, Coverage.OK));
  }

  final Coverage coverageOfAll() {
    return underlyings.values().stream().reduce(unnamed, Coverage::and);
  }

  static <T> Outcome<T> exact(T result) {
    return new Outcome<>(Status.OK, Optional.of(result), "");
  }
}
