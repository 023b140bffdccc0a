package exdiv.chain;

import exdiv.calendar.StockMarket;
import exdiv.pricer.Quote;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Contracts of any number of stocks and days.
 *
 * @param contracts in the order of their files, with those that could not be read
 * @param notices what was ignored or assumed in reading them
 */
public record Chain(List<Contract> contracts, List<String> notices) {
  /** Copies the parts. */
  public Chain {
    contracts = List.copyOf(contracts);
    notices = List.copyOf(notices);
  }

  /** Returns the chain of one stock's quotes, numbered from 1. */
  public static Chain of(List<Quote> quotes, StockMarket stock) {
    return new Chain(
        IntStream.range(0, quotes.size())
            .<Contract>mapToObj(
                i -> new Contract.Quoted(Integer.toString(i + 1), 0, quotes.get(i), stock))
            .toList(),
        List.of());
  }

  /** Returns the contracts that could be read. */
  public List<Contract.Quoted> quoted() {
    return contracts.stream()
        .filter(Contract.Quoted.class::isInstance)
        .map(Contract.Quoted.class::cast)
        .toList();
  }

  /** Returns those that could not. */
  public List<Contract.Unreadable> failures() {
    return contracts.stream()
        .filter(Contract.Unreadable.class::isInstance)
        .map(Contract.Unreadable.class::cast)
        .toList();
  }
}
