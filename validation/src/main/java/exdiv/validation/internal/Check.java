package exdiv.validation.internal;

import exdiv.core.Greeks;
import exdiv.core.Method;
import exdiv.core.Outcome;
import exdiv.core.Price;
import exdiv.core.Status;
import exdiv.pricer.Pricer;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One price beside its reference.
 *
 * @param subject the option, with its reference if one was found
 * @param outcome what the pricer under test made of it
 * @param verdict what the comparison shows
 * @param wrongGreeks a sentence for each Greek that was checked and found wrong
 */
public record Check(
    Case subject, Outcome<Price> outcome, Verdict verdict, List<String> wrongGreeks) {
  /** What a comparison shows. */
  public enum Verdict {
    /** Within the tolerance of an independent reference. */
    PASSED,
    /** No contradiction, but the reference is the same grid, or is not accurate enough. */
    UNCHECKED,
    /** The pricer itself did not call the price ok. */
    NOT_OK,
    /** Marked ok, and outside the tolerance. */
    MISSED
  }

  /** The PSOR reference is asked for this share of the tolerance. */
  private static final double REFERENCE_SHARE = 0.25;

  /** Reference files keep nine decimals. */
  private static final double ROUNDING = 5e-10;

  /** Prices a case, and compares it with its own reference or else with PSOR. */
  public static Check of(Case given, Pricer pricer) {
    Outcome<Price> outcome = pricer.tryPrice(given.option(), given.market());
    if (outcome.result().isEmpty()) {
      return new Check(given, outcome, Verdict.NOT_OK, List.of());
    }
    Price price = outcome.result().get();
    Case.Reference reference = given.reference();
    boolean independent = true;
    if (reference == null) {
      Optional<Price> psor =
          pricer
              .withMethod(Method.FDM)
              .withTolerance(Math.max(1e-8, REFERENCE_SHARE * pricer.tolerance()))
              .tryPrice(given.option(), given.market())
              .result();
      reference =
          psor.map(found -> new Case.Reference(found.value(), found.errorEstimate().orElseThrow()))
              .orElse(null);
      independent =
          !EnumSet.of(Method.FDM, Method.FDM_DIRECT, Method.DETERMINISTIC).contains(price.method());
    }
    double allowed = pricer.tolerance() * given.market().spot();
    Verdict verdict;
    if (outcome.status() != Status.OK) {
      verdict = Verdict.NOT_OK;
    } else if (reference != null
        && Math.abs(price.value() - reference.price())
            > allowed + reference.uncertainty() + ROUNDING) {
      verdict = Verdict.MISSED;
    } else {
      verdict =
          reference != null && independent && reference.uncertainty() <= 3 * allowed
              ? Verdict.PASSED
              : Verdict.UNCHECKED;
    }
    return new Check(
        new Case(given.id(), given.option(), given.market(), reference),
        outcome,
        verdict,
        List.of());
  }

  /**
   * Returns this check with the Greeks held to differences of tight prices too, if the method is
   * auto.
   */
  public Check withGreeks(Pricer pricer) {
    if (pricer.method() != Method.AUTO || verdict == Verdict.MISSED || verdict == Verdict.NOT_OK) {
      return this;
    }
    Outcome<Greeks> greeks = pricer.tryGreeks(subject.option(), subject.market());
    List<String> wrong =
        greeks
            .result()
            .map(
                found ->
                    Stream.concat(
                            new GreekCheck(subject, pricer.tolerance()).wrong(found).stream(),
                            NearBoundaryCheck.wrong(subject, pricer).stream())
                        .toList())
            .orElse(List.of("there are no Greeks: " + greeks.message()));
    return wrong.isEmpty() ? this : new Check(subject, outcome, Verdict.MISSED, wrong);
  }

  /** Returns the status of the pricer's outcome, or failed for a miss. */
  public Status status() {
    return verdict == Verdict.MISSED ? Status.FAILED : outcome.status();
  }

  /** Returns the cause of that status, or why the price went unchecked. */
  public String message() {
    return switch (verdict) {
      case PASSED, NOT_OK -> outcome.message();
      case UNCHECKED -> "unchecked: the reference is the same grid, or is not accurate enough";
      case MISSED ->
          wrongGreeks.isEmpty()
              ? "the price is outside the tolerance of the reference"
              : String.join("; ", wrongGreeks);
    };
  }

  /** Returns price less reference, per unit of spot; NaN if either is missing. */
  public double error() {
    Case.Reference reference = subject.reference();
    return reference == null
        ? Double.NaN
        : (outcome.result().map(Price::value).orElse(Double.NaN) - reference.price())
            / subject.market().spot();
  }

  /** Returns whether the error estimate covers the error, as far as the reference can tell. */
  public boolean isCovered() {
    Case.Reference reference = subject.reference();
    double estimate =
        outcome
            .result()
            .map(price -> price.errorEstimate().orElse(Double.POSITIVE_INFINITY))
            .orElse(0.0);
    return reference == null
        || !(Math.abs(error())
            > (estimate + reference.uncertainty() + ROUNDING) / subject.market().spot());
  }
}
