package exdiv.american.internal.boundary;

import exdiv.american.internal.plan.Period;
import exdiv.american.internal.plan.Reach;

/**
 * What the search for one period's boundary works on.
 *
 * @param period the period
 * @param holding the continuation value, to which the premium is added as it is found
 * @param reach where errors matter
 * @param endVariance the variance from today to the period's end
 * @param deep the deepest level that matters
 * @param band whether a negative yield may make exercise begin near the money, away from the deep
 *     side
 * @param floored whether the stock may reach zero, which bends the value on the deep side
 * @param forGreeks whether the boundary will be moved to nearby markets
 */
public record PeriodProblem(
    Period period,
    ContinuationValue continuation,
    Reach reach,
    double endVariance,
    double deep,
    boolean band,
    boolean floored,
    boolean forGreeks) {}
