package exdiv.risk;

import exdiv.core.Status;
import exdiv.core.internal.support.Pipeline;
import exdiv.pricer.Pricer;
import exdiv.risk.internal.Exposure;
import exdiv.risk.internal.Ledger;
import exdiv.risk.internal.Underlyings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Sums that a program feeds one position at a time. {@link RiskCalculator} does the same with no
 * state, and also takes marks, surfaces and files.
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
    private final Ledger.Posting posting;

    Entry(Ledger.Posting posting) {
      this.posting = posting;
    }

    /** Returns the worst status of the position's values. */
    public Status status() {
      return posting.outcome().status();
    }

    /** Returns the cause of that status; empty if it is ok. */
    public String message() {
      return posting.outcome().message();
    }

    /** Adds the position to its report's sums. */
    public void post() {
      posting.post().accept(posting.outcome());
    }
  }

  /** What has been posted since the report last started afresh. */
  private final class Sums {
    final Underlyings underlyings = Underlyings.byName();
    final Ledger<?> ledger = open.apply(underlyings);
    final List<BookReport.Verdict> failures = new ArrayList<>();
    boolean hasWholeBook;
  }

  private final Function<Underlyings, Ledger<?>> open;
  private Sums sums;

  Report(Function<Underlyings, Ledger<?>> open) {
    this.open = open;
    sums = new Sums();
  }

  /** Values a position with a pricer. */
  public abstract Entry value(Position position, Pricer pricer);

  /** Returns the sums of what has been posted. */
  public abstract List<R> rows();

  /**
   * Values and posts a whole book on all cores, and returns the rows. It forgets the book of an
   * earlier call.
   *
   * @deprecated {@link RiskCalculator} returns the rows together with their failures.
   */
  @Deprecated
  public final List<R> of(List<? extends Position> book, Pricer pricer) {
    sums = sums.hasWholeBook ? new Sums() : sums;
    Sums current = sums;
    int[] number = {0};
    Pipeline.over(
        book,
        Runtime.getRuntime().availableProcessors(),
        position -> value(position, pricer),
        entry -> {
          entry.post();
          number[0]++;
          if (entry.status() != Status.OK) {
            current.failures.add(
                new BookReport.Verdict(
                    Integer.toString(number[0]), entry.status(), entry.message()));
          }
        });
    current.hasWholeBook = true;
    return rows();
  }

  /** Returns the positions of the last call of {@link #of} that were not ok, numbered from 1. */
  public final List<BookReport.Verdict> failures() {
    return List.copyOf(sums.failures);
  }

  /** Records that a position in a stock could not be read. */
  public final void lacks(String underlying) {
    sums.underlyings.lacks(Optional.of(underlying));
  }

  /** Records that a position could not be read, and might belong to any stock. */
  public final void lacksUnknown() {
    sums.underlyings.lacks(Optional.empty());
  }

  final Entry entry(Position position, Pricer pricer) {
    return new Entry(sums.ledger.value(Exposure.of(position), pricer));
  }

  /** Returns the ledger's rows, which are of a known kind. */
  final <T> Stream<T> posted(Class<T> kind) {
    return sums.ledger.rows().stream().map(kind::cast);
  }
}
