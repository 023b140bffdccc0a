package exdiv.files.internal.chain;

import exdiv.files.internal.table.Column;
import exdiv.files.internal.text.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the files of a chain in portions that fit in memory. */
public final class ChainReader {
  /** What the portions must keep together. */
  public enum Grouping {
    /** Nothing: each contract stands alone. */
    NONE,
    /** The contracts of each stock and day, to which something is fitted. */
    STOCK_DAY
  }

  /** Takes a portion of contracts, in the order of the files. */
  public interface Sink {
    /** Takes it. */
    void accept(List<Contract> portion) throws IOException;
  }

  /** The contracts that are held at once: about 50 MB. */
  public static final int PORTION = 200_000;

  private final MarketData data;
  private final Settings settings;
  private final Grouping grouping;
  private final Sink sink;
  private final Set<StockDay> done = new HashSet<>();
  private final Set<List<Object>> undated = new HashSet<>();
  private List<Contract> held = new ArrayList<>();
  private long count;

  /** Prepares to read with the market data of the command line. */
  public ChainReader(MarketData data, Grouping grouping, Sink sink) {
    this.data = data;
    this.grouping = grouping;
    this.sink = sink;
    settings = new Settings(data);
  }

  /** Reads one file, and hands on each portion that fills. */
  public void read(InputStream in) throws IOException {
    try (ChainFile file = new ChainFile(in, data, settings)) {
      while (file.read(this::add, () -> ++count)) {
        if (held.size() > PORTION) {
          handOn();
        }
      }
    } catch (Refusal e) {
      throw new BadInput(String.valueOf(e.getMessage()));
    }
  }

  /** Hands on the rest. */
  public void finish() throws IOException {
    if (count == 0) {
      data.flags().settings.notices().add("the chain has no rows");
    }
    sink.accept(held);
  }

  private void add(Contract contract) {
    if (contract instanceof Contract.Quoted quoted) {
      StockDay stockDay = quoted.setting().stockDay();
      if (done.contains(stockDay)) {
        throw new Refusal(
            "line "
                + quoted.line()
                + " goes back to "
                + stockDay
                + ": to fit a yield or dividends to more than 200,000 contracts, sort them by date and underlying, with calls and puts in one file");
      }
      if (data.flags().has(Column.EXPIRY) && !undated.add(List.of(stockDay, quoted.option()))) {
        throw new Refusal(
            "--expiry gives one expiry for all rows, but line "
                + quoted.line()
                + " repeats a contract, so there seem to be several; give one expiry's file at a time");
      }
    }
    held.add(contract);
  }

  /** Keeps back the last stock and day, which may go on. */
  private void handOn() throws IOException {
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
        ? Optional.of(quoted.setting().stockDay())
        : Optional.empty();
  }
}
