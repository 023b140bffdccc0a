package exdiv.cli.internal.common;

import exdiv.core.ExerciseAdvice;
import exdiv.core.ExerciseDecision;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.Outcome;
import exdiv.files.internal.market.TimeScale;
import exdiv.files.internal.output.Digits;
import exdiv.pricer.Pricer;
import java.util.List;
import java.util.Optional;

/** Today's exercise decision as output cells. */
public final class DecisionCells {
  public static final String FIELDS = " decision #critical_spot #cost_of_wrong_choice";

  private DecisionCells() {}

  /** Returns the advice on a market whose tomorrow is the next trading day. */
  public static Outcome<ExerciseAdvice> advice(
      Pricer pricer, Option option, Market market, TimeScale scale) {
    return pricer.tryExerciseAdvice(
        option, market.toBuilder().clock(scale.decisionClock()).build());
  }

  /** Returns the three cells, which are empty without advice. */
  public static List<String> of(Optional<ExerciseAdvice> advice, double spot) {
    return advice
        .map(
            found ->
                List.of(
                    word(found.decision()),
                    Digits.significant(found.criticalSpot().orElse(Double.NaN), 7),
                    Digits.price(found.decision().costOfWrongChoice(), spot)))
        .orElse(List.of("", "", ""));
  }

  /** Returns exercise or hold. */
  public static String word(ExerciseDecision decision) {
    return decision.exercise() ? "exercise" : "hold";
  }
}
