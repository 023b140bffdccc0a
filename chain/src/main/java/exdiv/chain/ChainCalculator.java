package exdiv.chain;

import exdiv.chain.internal.CarryFits;
import exdiv.chain.internal.ExpiryRows;
import exdiv.chain.internal.InOrder;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.core.internal.support.Pipeline;
import exdiv.pricer.ChainAnalyzer;
import exdiv.pricer.Pricer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Does what {@code exdiv chain} does. A calculator is immutable, threads can share it, and its
 * digits do not depend on its threads.
 *
 * <pre>{@code
 * List<ChainRow> rows = ChainCalculator.of(Pricer.standard()).with(Extra.IMPLIED_YIELD).analyze(chain).rows();
 * }</pre>
 */
public final class ChainCalculator {
  /** What may be asked of a chain besides its volatilities and Greeks. */
  public enum Extra {
    /** For each expiry, the borrow cost at which calls and puts agree near the money. */
    IMPLIED_YIELD,
    /** The amounts of the dividends at which they do. */
    IMPLIED_DIVIDENDS,
    /** Today's exercise decision. */
    EXERCISE,
    /** Vanna, volga, charm and tomorrow's change of value. */
    ALL_GREEKS
  }

  private final Pricer pricer;
  private final Set<Extra> extras;
  private final int threads;

  private ChainCalculator(Pricer pricer, Set<Extra> extras, int threads) {
    this.pricer = pricer;
    this.extras = extras;
    this.threads = threads;
  }

  /** Returns a calculator without extras, on all cores. */
  public static ChainCalculator of(Pricer pricer) {
    return new ChainCalculator(
        Objects.requireNonNull(pricer, "pricer"),
        Set.of(),
        Runtime.getRuntime().availableProcessors());
  }

  /** Returns the calculator with more extras. */
  public ChainCalculator with(Extra... more) {
    return new ChainCalculator(
        pricer,
        Stream.concat(extras.stream(), Stream.of(more)).collect(Collectors.toUnmodifiableSet()),
        threads);
  }

  /** Returns the calculator on 1 to 1,024 threads. With one, all runs on the calling thread. */
  public ChainCalculator withThreads(int count) {
    return new ChainCalculator(pricer, extras, Pipeline.threads(count));
  }

  /**
   * Analyses a chain. A contract that cannot be analysed gets its status, and costs no other row.
   */
  public ChainResult analyze(Chain chain) {
    List<ChainRow> rows = new ArrayList<>();
    ChainResult rest = analyze(chain, rows::add);
    return new ChainResult(rows, rest.dividends(), rest.notices());
  }

  /** Does the same, but hands on each row as it is done: in order, and on the calling thread. */
  public ChainResult analyze(Chain chain, Consumer<ChainRow> sink) {
    CarryFits fits = new CarryFits(new ChainAnalyzer(pricer), extras);
    fits.fitDividends(chain, threads);
    ExpiryRows rows = new ExpiryRows(pricer, extras);
    InOrder.run(
        chain,
        contract -> List.of(contract.stock(), contract.option().expiry()),
        threads,
        expiry -> rows.of(expiry, fits.carryOf(expiry)),
        unreadable ->
            ExpiryRows.without(unreadable, Outcome.without(Status.INVALID, unreadable.message())),
        sink);
    return new ChainResult(List.of(), fits.dividends(), fits.notices());
  }
}
