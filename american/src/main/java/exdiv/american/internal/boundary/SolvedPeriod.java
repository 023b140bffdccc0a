package exdiv.american.internal.boundary;

import exdiv.american.internal.plan.Period;
import exdiv.american.internal.table.Bend;

/**
 * What is known of a period once the sweep has passed it.
 *
 * @param period the period
 * @param end its end
 * @param exercise who exercises in it
 * @param bend where the value at its start bends most
 */
public record SolvedPeriod(Period period, PeriodEnd end, Exercise exercise, Bend bend) {}
