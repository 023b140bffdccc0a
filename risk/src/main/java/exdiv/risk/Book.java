package exdiv.risk;

import exdiv.core.internal.support.Pipeline;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Positions in order. A book from a file need not fit in memory, and is read again for each report.
 */
public interface Book {
  /** Returns a book that is in memory. */
  static Book of(List<? extends BookEntry> entries) {
    List<BookEntry> copy = List.copyOf(entries);
    return new Book() {
      @Override
      public <R> List<String> visit(int threads, Function<BookEntry, R> work, Consumer<R> sink) {
        Pipeline.over(copy, threads, work, sink);
        return List.of();
      }
    };
  }

  /** Returns a book of positions, numbered from 1. */
  static Book ofPositions(List<? extends Position> positions) {
    return of(
        IntStream.range(0, positions.size())
            .mapToObj(i -> Holding.of(Integer.toString(i + 1), positions.get(i)))
            .toList());
  }

  /**
   * Works on each entry with some threads, and hands on the results in order, on the calling
   * thread.
   *
   * @return what was ignored or assumed in reading the entries
   */
  <R> List<String> visit(int threads, Function<BookEntry, R> work, Consumer<R> sink);

  /** Returns all the entries, with those that could not be read. */
  default List<BookEntry> entries() {
    List<BookEntry> all = new ArrayList<>();
    visit(1, entry -> entry, all::add);
    return all;
  }
}
