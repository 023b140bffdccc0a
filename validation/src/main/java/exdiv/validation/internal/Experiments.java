package exdiv.validation.internal;

import exdiv.core.OptionType;
import exdiv.core.Price;
import exdiv.pricer.Pricer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The built-in experiments: the paper's, the American ones, and the reference suites. */
public final class Experiments {
  private Experiments() {}

  /** Returns the experiments by name; {@code pricer} is the one that the suites test. */
  public static Map<String, Supplier<ExperimentResult>> all(Pricer pricer) {
    Map<String, Supplier<ExperimentResult>> all = new LinkedHashMap<>();
    all.put("tables", PrintedNumbers::tables);
    all.put("continuity", PrintedNumbers::continuity);
    StrikeSweep.all().forEach(sweep -> all.put(sweep.name(), sweep::run));
    all.put("american-put", () -> AmericanExpansions.run(OptionType.PUT));
    all.put("american-call", () -> AmericanExpansions.run(OptionType.CALL));
    all.put("sweep", SweepPicture::draw);
    all.put("constants", FittedConstants::check);
    for (Suite suite : Suite.values()) {
      all.put(suite.toString(), () -> run(suite, pricer));
    }
    return all;
  }

  private static ExperimentResult run(Suite suite, Pricer pricer) {
    Tally tally = new Tally(1);
    suite.cases().stream()
        .filter(subject -> pricer.method().supports(subject.option().style()))
        .forEach(subject -> tally.add(Check.of(subject, pricer)));
    List<Finding> findings =
        tally.worst().stream()
            .map(
                worst -> {
                  Optional<Price> price = worst.outcome().result();
                  String note =
                      String.format(
                          Locale.ROOT,
                          "%d within the tolerance, %d outside it, %d not ok; worst error %.1e of spot",
                          tally.count(Check.Verdict.PASSED),
                          tally.count(Check.Verdict.MISSED),
                          tally.count(Check.Verdict.NOT_OK),
                          tally.quantile(1));
                  return new Finding(
                      suite.toString(),
                      "worst at " + worst.subject().id(),
                      price.map(Price::method).orElse(pricer.method()),
                      price.map(Price::value).orElse(Double.NaN),
                      worst.error() * worst.subject().market().spot(),
                      Double.NaN,
                      Double.NaN,
                      Double.NaN,
                      tally.passed(),
                      note);
                })
            .toList();
    return new ExperimentResult(findings, List.of());
  }
}
