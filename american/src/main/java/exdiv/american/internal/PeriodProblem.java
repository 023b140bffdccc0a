package exdiv.american.internal;

/**
 * What the search for one period's boundary works on.
 *
 * @param period the period
 * @param holding the value of holding on, to which the premium is added as it is found
 * @param reach where errors matter
 * @param endVariance the variance from today to the period's end
 * @param deep the deepest level that matters
 * @param negativeYield whether the yield is negative at some time, which can give the region a
 *     second edge
 */
record PeriodProblem(
    Period period,
    Holding holding,
    Reach reach,
    double endVariance,
    double deep,
    boolean negativeYield) {}
