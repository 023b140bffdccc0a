package exdiv.cli.internal.common;

import exdiv.files.internal.market.OptionFile;
import exdiv.files.internal.table.Row;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Works on items with several threads, and hands on the results in order, with bounded memory. */
public final class Pipeline {
  /** Yields items, and then null. */
  private interface Source<T> {
    @Nullable T next() throws IOException;
  }

  /** A batch is closed at this much work, which pays for handing it to a thread. */
  private static final long BATCH_NANOS = 2_000_000;

  /** It is closed at this many characters too, in case its items turn slower. */
  private static final int BATCH_WEIGHT = 1 << 14;

  /** The weight of an item that is in memory anyway. */
  private static final int HELD = 100;

  private static final int BATCHES_PER_THREAD = 8;
  private static final long MAX_WEIGHT_IN_FLIGHT = 1 << 22;

  private record Batch<R>(Future<List<R>> results, long weight) {}

  private Pipeline() {}

  /** Runs over items that need no reading. */
  public static <T, R> void over(
      Iterable<T> items, int threads, Function<T, R> work, Consumer<R> sink) throws IOException {
    Iterator<T> iterator = items.iterator();
    Pipeline.<T, R>run(
        () -> iterator.hasNext() ? iterator.next() : null, item -> HELD, threads, work, sink);
  }

  /** Runs over the rows of an option file. */
  public static <R> void over(
      OptionFile options, int threads, Function<Row, R> work, Consumer<R> sink) throws IOException {
    run(
        options.table()::next,
        entry -> entry.text().length(),
        threads,
        entry -> work.apply(options.row(entry)),
        sink);
  }

  /**
   * Runs to the end of the source.
   *
   * @param weight about the characters that an item takes
   */
  private static <T, R> void run(
      Source<T> source, ToIntFunction<T> weight, int threads, Function<T, R> work, Consumer<R> sink)
      throws IOException {
    if (threads == 1) {
      for (T item = source.next(); item != null; item = source.next()) {
        sink.accept(work.apply(item));
      }
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      Deque<Batch<R>> pending = new ArrayDeque<>();
      long inFlight = 0;
      // Items go singly until one has been timed, so that a few slow ones use all threads.
      AtomicLong nanosPerItem = new AtomicLong(BATCH_NANOS);
      for (T item = source.next(); item != null; ) {
        List<T> items = new ArrayList<>();
        long batchWeight = 0;
        for (;
            item != null
                && batchWeight < BATCH_WEIGHT
                && (items.isEmpty() || items.size() * nanosPerItem.get() < BATCH_NANOS);
            item = source.next()) {
          items.add(item);
          batchWeight += weight.applyAsInt(item);
        }
        pending.add(
            new Batch<>(
                pool.submit(
                    () -> {
                      long start = System.nanoTime();
                      List<R> results = items.stream().map(work).toList();
                      nanosPerItem.set((System.nanoTime() - start) / items.size());
                      return results;
                    }),
                batchWeight));
        inFlight += batchWeight;
        while (!pending.isEmpty()
            && (item == null
                || pending.size() > BATCHES_PER_THREAD * threads
                || inFlight > MAX_WEIGHT_IN_FLIGHT)) {
          Batch<R> first = pending.remove();
          await(first.results).forEach(sink);
          inFlight -= first.weight;
        }
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static <R> R await(Future<R> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(e.getCause());
    }
  }
}
