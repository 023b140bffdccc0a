package exdiv.loader.internal.chain;

import exdiv.chain.Chain;
import exdiv.chain.Contract;
import exdiv.columns.internal.row.Column;
import exdiv.core.internal.support.Interrupts;
import exdiv.loader.Source;
import exdiv.loader.internal.market.MarketData;
import exdiv.loader.internal.source.Refusal;
import exdiv.loader.internal.source.Sources;
import exdiv.loader.internal.source.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads the files of a chain in portions that fit in memory. */
public final class ChainReader {
  /** What the portions must keep together. */
  public enum Grouping {
    /** Nothing: each contract stands alone. */
    NONE,
    /** The contracts of each stock and day, to which something is fitted. */
    STOCK_DAY,
    /** All contracts: there is one portion. */
    WHOLE
  }

  /** The contracts of one stock and day that are held at once: about 50 MB. */
  private static final int PORTION = 200_000;

  /** Contracts that stand alone are handed on sooner. */
  private static final int SMALL_PORTION = 50_000;

  private final MarketData data;
  private final StockMarkets markets;
  private final Grouping grouping;
  private final Consumer<List<Contract>> sink;
  private final Set<StockDay> done = new HashSet<>();
  private final Set<List<Object>> undated = new HashSet<>();
  private List<Contract> held = new ArrayList<>();
  private long count;

  /**
   * Prepares to read with some market data. The sink takes each portion, in the order of the files.
   */
  public ChainReader(MarketData data, Grouping grouping, Consumer<List<Contract>> sink) {
    this.data = data;
    this.grouping = grouping;
    this.sink = sink;
    markets = new StockMarkets(data);
  }

  /** Reads one file, and hands on each portion that fills. */
  public void read(Source source) {
    Sources.named(
        source,
        () -> {
          try (Table table = ChainFile.open(source, data)) {
            ChainFile file = new ChainFile(table, data, markets);
            for (Table.Entry entry : table) {
              Interrupts.check();
              file.read(entry, this::add, () -> ++count);
              if (grouping != Grouping.WHOLE
                  && held.size() > (grouping == Grouping.NONE ? SMALL_PORTION : PORTION)) {
                handOn();
              }
            }
            return file;
          }
        });
  }

  /** Reads files whole. */
  public static Chain all(MarketData data, List<Source> sources) {
    List<Contract> contracts = new ArrayList<>();
    ChainReader reader = new ChainReader(data, Grouping.WHOLE, contracts::addAll);
    sources.forEach(reader::read);
    reader.finish();
    return new Chain(contracts, data.settings().notices.all());
  }

  /** Hands on the rest. */
  public void finish() {
    if (count == 0) {
      data.settings().notices.add("the chain has no rows");
    }
    sink.accept(held);
  }

  private void add(Contract contract) {
    if (contract instanceof Contract.Quoted quoted
        && (!done.isEmpty() || data.settings().has(Column.EXPIRY))) {
      StockDay stockDay = StockDay.of(quoted);
      if (done.contains(stockDay)) {
        throw new Refusal(
            "line "
                + quoted.line()
                + " goes back to "
                + stockDay
                + ": to fit a yield or dividends to more than 200,000 contracts, sort them by date and underlying, with calls and puts in one file");
      }
      if (data.settings().has(Column.EXPIRY) && !undated.add(List.of(stockDay, quoted.option()))) {
        throw new Refusal(
            "`expiry` gives one expiry for all rows, but line "
                + quoted.line()
                + " repeats a contract, so there seem to be several; give one expiry's file at a time");
      }
    }
    held.add(contract);
  }

  /** Keeps back the last stock and day, which may go on. */
  private void handOn() {
    int end = held.size();
    if (grouping == Grouping.STOCK_DAY) {
      Optional<StockDay> last = Optional.empty();
      for (;
          end > 0
              && (last.isEmpty() || stockDay(end - 1).isEmpty() || stockDay(end - 1).equals(last));
          end--) {
        last = last.isPresent() ? last : stockDay(end - 1);
      }
      IntStream.range(0, end).forEach(i -> stockDay(i).ifPresent(done::add));
      if (last.isPresent() && (end == 0 || done.contains(last.get()))) {
        throw new Refusal(
            end == 0
                ? last.get()
                    + " has more than the limit of 200,000 contracts to fit a yield or dividends to"
                : "the rows of "
                    + last.get()
                    + " are not together: to fit a yield or dividends to more than 200,000 contracts, sort them by date and underlying");
      }
      end = last.isPresent() ? end : held.size();
    }
    List<Contract> portion = held;
    held = new ArrayList<>(portion.subList(end, portion.size()));
    sink.accept(portion.subList(0, end));
  }

  private Optional<StockDay> stockDay(int index) {
    return held.get(index) instanceof Contract.Quoted quoted
        ? Optional.of(StockDay.of(quoted))
        : Optional.empty();
  }
}
