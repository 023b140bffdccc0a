package exdiv.cli.internal.common;

import exdiv.core.Status;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Counts rows by status. It shows the count on a terminal, and sums up a run that had trouble. */
public final class Progress {
  private static final long REFRESH_NANOS = 500_000_000;

  private final Console console;
  private final Map<Status, Long> counts = new EnumMap<>(Status.class);
  private long rows;
  private long shownAt = System.nanoTime();
  private boolean shown;

  public Progress(Console console) {
    this.console = console;
  }

  public void add(Status status) {
    counts.merge(status, 1L, Long::sum);
    rows++;
    // Where the results go to the terminal too, they are the progress.
    if (console.errIsTerminal()
        && System.nanoTime() - shownAt > REFRESH_NANOS
        && (!console.outIsTerminal() || rows < 1000)) {
      console.err().print(rows + " rows\r");
      console.err().flush();
      shownAt = System.nanoTime();
      shown = true;
    }
  }

  public long count(Status status) {
    return counts.getOrDefault(status, 0L);
  }

  /**
   * Returns the exit status of a chain's rows. A real chain always has contracts without a usable
   * quote.
   */
  public int exitOfChain() {
    return count(Status.INVALID) + count(Status.FAILED) + count(Status.INEXACT) == 0
        ? Exit.ALL_OK
        : Exit.SOME_NOT_OK;
  }

  /** Clears the count from the terminal. */
  public void clear() {
    if (shown) {
      console.err().print(" ".repeat(20) + "\r");
      console.err().flush();
    }
  }

  /** Sums up, unless every row is ok; returns whether it is. */
  public boolean summarise() {
    if (count(Status.OK) < rows) {
      console
          .err()
          .println(
              rows
                  + (rows == 1 ? " row: " : " rows: ")
                  + Arrays.stream(Status.values())
                      .filter(status -> count(status) > 0)
                      .map(status -> count(status) + " " + status)
                      .collect(Collectors.joining(", ")));
    }
    return count(Status.OK) == rows;
  }
}
