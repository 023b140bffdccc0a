package exdiv.cli.internal.chain;

import exdiv.files.internal.chain.Contract;
import exdiv.files.internal.chain.Setting;
import exdiv.pricer.Quote;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The market that some quotes share. Only quotes of one snapshot are compared with each other.
 *
 * @param setting all but the spot
 * @param spot the stock's price
 */
record Snapshot(Setting setting, double spot) {
  /**
   * The contracts of one expiry in a snapshot.
   *
   * @param snapshot their market
   * @param years to their expiry
   */
  record Expiry(Snapshot snapshot, double years) {
    Expiry(Contract.Quoted contract) {
      this(new Snapshot(contract), contract.option().expiry());
    }
  }

  Snapshot(Contract.Quoted contract) {
    this(contract.setting(), contract.spot());
  }

  /** Groups the contracts that could be read, in their order. */
  static <K> Map<K, List<Contract.Quoted>> group(
      List<Contract> contracts, Function<Contract.Quoted, K> key) {
    return contracts.stream()
        .filter(Contract.Quoted.class::isInstance)
        .map(Contract.Quoted.class::cast)
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  static Quote quote(Contract.Quoted contract) {
    return new Quote(contract.option(), contract.bid(), contract.ask());
  }
}
