package exdiv.surface;

import exdiv.calendar.StockMarket;
import exdiv.chain.Chain;
import exdiv.chain.Contract;
import exdiv.chain.internal.CarryFits;
import exdiv.chain.internal.FittedSchedules;
import exdiv.chain.internal.InOrder;
import exdiv.core.Outcome;
import exdiv.core.Status;
import exdiv.core.internal.support.Faults;
import exdiv.core.internal.support.Pipeline;
import exdiv.pricer.ChainAnalyzer;
import exdiv.pricer.ImpliedCarry;
import exdiv.pricer.Pricer;
import exdiv.pricer.Quote;
import exdiv.surface.internal.Snapshots;
import exdiv.surface.internal.SurfaceFit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Fits a volatility surface to a chain, as {@code exdiv fit} does. A fitter is immutable, threads
 * can share it, and its digits do not depend on its threads.
 *
 * <pre>{@code
 * FittedMarket market = SurfaceFitter.of(Pricer.standard()).fit(chain).market();
 * Option put = market.option(OptionType.PUT, 97, LocalDate.of(2027, 4, 30));
 * Price price = Pricer.standard().price(put, market.marketFor(put));
 * }</pre>
 */
public final class SurfaceFitter {
  private enum Dividends {
    GIVEN,
    IMPLIED
  }

  /**
   * The quotes' volatilities need only be good to a small part of a spread, so they get this
   * multiple of the tolerance.
   */
  private static final double QUOTE_TOLERANCES = 5;

  private final Pricer pricer;
  private final Dividends dividends;
  private final int threads;

  private SurfaceFitter(Pricer pricer, Dividends dividends, int threads) {
    this.pricer = pricer;
    this.dividends = dividends;
    this.threads = threads;
  }

  /**
   * Returns a fitter on all cores, which implies the borrow costs and keeps the given dividends.
   */
  public static SurfaceFitter of(Pricer pricer) {
    return new SurfaceFitter(
        Objects.requireNonNull(pricer, "pricer"),
        Dividends.GIVEN,
        Runtime.getRuntime().availableProcessors());
  }

  /** Returns the fitter that implies the dividends' amounts too. */
  public SurfaceFitter implyingDividends() {
    return new SurfaceFitter(pricer, Dividends.IMPLIED, threads);
  }

  /** Returns the fitter on 1 to 1,024 threads. With one, all runs on the calling thread. */
  public SurfaceFitter withThreads(int count) {
    return new SurfaceFitter(pricer, dividends, Pipeline.threads(count));
  }

  /**
   * Fits a surface for each stock and instant of a chain. One that has nothing to fit costs no
   * other.
   */
  public FittedChain fit(Chain chain) {
    Map<List<Object>, List<Contract.Quoted>> snapshots =
        chain.quoted().stream()
            .collect(
                Collectors.groupingBy(Snapshots::key, LinkedHashMap::new, Collectors.toList()));
    Set<String> notices = new ConcurrentSkipListSet<>();
    FittedSchedules schedules = new FittedSchedules(notices::add);
    Map<List<Object>, Outcome<SurfaceFit>> fits = new LinkedHashMap<>();
    // A history keeps its threads busy with whole snapshots, and a single chain with expiries.
    int inner = snapshots.size() >= threads ? 1 : threads;
    Pipeline.over(
        snapshots.entrySet(),
        inner == 1 ? threads : 1,
        snapshot -> Map.entry(snapshot, fit(snapshot.getValue(), inner, notices::add)),
        done -> {
          Steps steps = done.getValue();
          steps.carry.ifPresent(
              carry -> schedules.add(steps.given, done.getKey().getValue().size(), carry));
          fits.put(done.getKey().getKey(), steps.fit);
        });
    return new FittedChain(chain, fits, schedules.all(), List.copyOf(notices), pricer, threads);
  }

  private record Steps(
      StockMarket given, Optional<Outcome<ImpliedCarry>> carry, Outcome<SurfaceFit> fit) {}

  private Steps fit(List<Contract.Quoted> contracts, int on, Consumer<String> notices) {
    ChainAnalyzer analyzer = new ChainAnalyzer(pricer);
    List<Quote> quotes = InOrder.quotes(contracts);
    StockMarket given = Snapshots.market(contracts, notices);
    Optional<Outcome<ImpliedCarry>> carry =
        dividends == Dividends.IMPLIED
            ? Optional.of(Faults.guard(() -> analyzer.impliedCarryAndYield(quotes, given.market())))
            : Optional.empty();
    carry
        .filter(found -> !found.isOk() && found.status() != Status.NO_QUOTE)
        .ifPresent(
            found ->
                notices.accept(
                    "for the dividends of " + given.describe() + ", " + found.message()));
    StockMarket stock =
        carry
            .flatMap(Outcome::result)
            .map(found -> Snapshots.withDividends(given, found))
            .orElse(given);
    Outcome<SurfaceFit> fit =
        Faults.guard(
            () ->
                SurfaceFit.of(
                    new ChainAnalyzer(
                        pricer.withTolerance(
                            Math.min(1e-4, QUOTE_TOLERANCES * pricer.tolerance()))),
                    quotes,
                    stock,
                    on));
    fit.result()
        .map(found -> found.surface().stock().market().spot())
        .filter(spot -> spot != given.market().spot())
        .ifPresent(spot -> notices.accept(CarryFits.staleSpot(given, spot)));
    return new Steps(given, carry, fit);
  }
}
