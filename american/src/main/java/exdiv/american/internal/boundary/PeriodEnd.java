package exdiv.american.internal.boundary;

import exdiv.american.internal.table.Bend;
import exdiv.american.internal.table.DiscreteExercise;
import exdiv.american.internal.table.KeptSamples;
import exdiv.american.internal.table.ValueTable;
import exdiv.american.internal.value.ContinuationValue;
import exdiv.core.internal.ExerciseRegion;
import java.util.Optional;

/**
 * The value at the end of a period, from which its equation starts.
 *
 * @param continuation that value's expectation within the period; zero if nothing needs it
 * @param table the value, if it was tabulated
 * @param samples those of that table, if the Greeks are the goal
 * @param chance the single chance to exercise there, if there is one
 * @param exercised the X at which the value is the payoff
 * @param age the τ since the edge of that region was last singular
 * @param bend where the value bends most
 */
public record PeriodEnd(
    ContinuationValue continuation,
    Optional<ValueTable> table,
    Optional<KeptSamples> samples,
    Optional<DiscreteExercise> chance,
    ExerciseRegion exercised,
    double age,
    Bend bend) {}
