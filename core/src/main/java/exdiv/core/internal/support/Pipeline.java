package exdiv.core.internal.support;

import exdiv.core.InvalidInputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Works on items with several threads, and hands on the results in order, with bounded memory. */
public final class Pipeline {

  /** A batch is closed at this much work, which pays for handing it to a thread. */
  private static final long BATCH_NANOS = 2_000_000;

  /** It is closed at this many characters too, in case its items turn slower. */
  private static final int BATCH_WEIGHT = 1 << 14;

  /** The weight of an item that is in memory anyway. */
  private static final int HELD = 100;

  private static final int MAX_THREADS = 1024;
  private static final int BATCHES_PER_THREAD = 8;
  private static final long MAX_WEIGHT_IN_FLIGHT = 1 << 22;

  private record Task<R>(Future<List<R>> results, long weight) {}

  private Pipeline() {}

  /** Runs over items that are in memory. */
  public static <T, R> void over(
      Iterable<T> items, int threads, Function<T, R> work, Consumer<R> sink) {
    over(items.iterator(), item -> HELD, threads, work, sink);
  }

  /**
   * Runs to the end of a source. The sink runs on the calling thread, and interrupting that ends
   * the run with a {@link CancellationException}.
   *
   * @param weight about the characters that an item takes
   */
  public static <T, R> void over(
      Iterator<T> source,
      ToIntFunction<T> weight,
      int threads,
      Function<T, R> work,
      Consumer<R> sink) {
    if (threads == 1) {
      while (source.hasNext()) {
        Interrupts.check();
        sink.accept(work.apply(source.next()));
      }
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads, Pipeline::daemon);
    try {
      Deque<Task<R>> pending = new ArrayDeque<>();
      long inFlight = 0;
      // Items go singly until one has been timed, so that a few slow ones use all threads.
      AtomicLong nanosPerItem = new AtomicLong(BATCH_NANOS);
      while (source.hasNext()) {
        List<T> items = new ArrayList<>();
        long batchWeight = 0;
        while (batchWeight < BATCH_WEIGHT
            && (items.isEmpty() || items.size() * nanosPerItem.get() < BATCH_NANOS)
            && source.hasNext()) {
          T item = source.next();
          items.add(item);
          batchWeight += weight.applyAsInt(item);
        }
        pending.add(
            new Task<>(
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
            && (!source.hasNext()
                || pending.size() > BATCHES_PER_THREAD * threads
                || inFlight > MAX_WEIGHT_IN_FLIGHT)) {
          Task<R> first = pending.remove();
          await(first.results).forEach(sink);
          inFlight -= first.weight;
        }
      }
    } finally {
      pool.shutdownNow();
    }
  }

  /** Returns the results of some work on each item, in order. */
  public static <T, R> List<R> map(Collection<T> items, int threads, Function<T, R> work) {
    List<R> results = new ArrayList<>(items.size());
    over(items, Math.max(1, Math.min(threads, items.size())), work, results::add);
    return results;
  }

  /** Checks a number of threads. */
  public static int threads(int count) {
    if (count < 1 || count > MAX_THREADS) {
      throw new InvalidInputException("threads", count, "must be from 1 to " + MAX_THREADS);
    }
    return count;
  }

  /**
   * Returns a thread that does not keep the process alive, which may be one that only embeds the
   * library.
   */
  public static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "exdiv");
    thread.setDaemon(true);
    return thread;
  }

  private static <R> R await(Future<R> future) {
    Interrupts.check();
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the calling thread was interrupted");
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
