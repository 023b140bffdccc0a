package exdiv.cli.internal;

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
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Works on items with several threads, and hands on the results in order, with bounded memory. */
final class Pipeline {
  /** Yields items, and then null. */
  interface Source<T> {
    @Nullable T next() throws IOException;
  }

  /** A batch is closed at this weight: enough work to pay for handing it to a thread. */
  static final int BATCH = 1 << 14;

  private static final int BATCHES_PER_THREAD = 8;
  private static final long MAX_WEIGHT_IN_FLIGHT = 1 << 22;

  private record Batch<R>(Future<List<R>> results, long weight) {}

  private Pipeline() {}

  static <T> Source<T> of(Iterable<T> items) {
    Iterator<T> iterator = items.iterator();
    return () -> iterator.hasNext() ? iterator.next() : null;
  }

  /**
   * Runs to the end of the source.
   *
   * @param weight about the characters that an item takes, or {@link #BATCH} for slow work
   */
  static <T, R> void run(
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
      for (T item = source.next(); item != null; ) {
        List<T> items = new ArrayList<>();
        long batchWeight = 0;
        for (; item != null && batchWeight < BATCH; item = source.next()) {
          items.add(item);
          batchWeight += weight.applyAsInt(item);
        }
        pending.add(new Batch<>(pool.submit(() -> items.stream().map(work).toList()), batchWeight));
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
