package exdiv.chain.internal;

import exdiv.chain.Chain;
import exdiv.chain.Contract;
import exdiv.core.internal.support.Pipeline;
import exdiv.pricer.Quote;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Works on a chain a group of contracts at a time, and hands on the rows in the chain's order as
 * soon as it can.
 */
public final class InOrder {
  private InOrder() {}

  /**
   * Runs over a chain.
   *
   * @param key is equal for the contracts of a group
   * @param work gives a row for each contract of a group, on any thread
   */
  public static <R> void run(
      Chain chain,
      Function<Contract.Quoted, ?> key,
      int threads,
      Function<List<Contract.Quoted>, List<R>> work,
      Function<Contract.Unreadable, R> refusal,
      Consumer<R> sink) {
    List<Contract> contracts = chain.contracts();
    Map<Object, List<Integer>> groups = new LinkedHashMap<>();
    List<@Nullable R> waiting = new ArrayList<>(contracts.size());
    for (int i = 0; i < contracts.size(); i++) {
      waiting.add(
          contracts.get(i) instanceof Contract.Unreadable unreadable
              ? refusal.apply(unreadable)
              : null);
      if (contracts.get(i) instanceof Contract.Quoted quoted) {
        groups.computeIfAbsent(key.apply(quoted), unused -> new ArrayList<>()).add(i);
      }
    }
    int[] next = {0};
    Runnable handOn =
        () -> {
          for (R row;
              next[0] < waiting.size() && (row = waiting.set(next[0], null)) != null;
              next[0]++) {
            sink.accept(row);
          }
        };
    Pipeline.over(
        groups.values(),
        threads,
        group ->
            Map.entry(
                group,
                work.apply(group.stream().map(i -> (Contract.Quoted) contracts.get(i)).toList())),
        done -> {
          for (int i = 0; i < done.getKey().size(); i++) {
            waiting.set(done.getKey().get(i), done.getValue().get(i));
          }
          handOn.run();
        });
    handOn.run();
  }

  /** Returns the quotes of some contracts. */
  public static List<Quote> quotes(List<Contract.Quoted> contracts) {
    return contracts.stream().map(Contract.Quoted::quote).toList();
  }
}
