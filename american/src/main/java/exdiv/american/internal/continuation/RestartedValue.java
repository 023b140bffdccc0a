package exdiv.american.internal.continuation;

import exdiv.american.internal.boundary.ContinuationValue;
import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.american.internal.table.ValueTable;
import exdiv.core.internal.kernel.Points;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The equation restarted at every date from the tabulated value there. Only the lognormal law is
 * needed, so there is no truncation and the cost is linear in the number of dates.
 */
public final class RestartedValue implements LaterValue {
  private final LognormalKernels kernels;
  private @Nullable ContinuationValue continuation;
  private double variance;

  public RestartedValue(LognormalKernels kernels) {
    this.kernels = kernels;
  }

  @Override
  public boolean restartsAfter(int period) {
    return true;
  }

  @Override
  public double lowestValid() {
    return 0;
  }

  @Override
  public void add(
      SolvedPeriod solved,
      @Nullable ContinuationValue solvedContinuation,
      @Nullable ValueTable table) {
    continuation = solvedContinuation;
    variance = solved.period().variance();
  }

  @Override
  public double error() {
    return 0;
  }

  @Override
  public void evaluate(Points points) {
    Objects.requireNonNull(continuation).evaluate(points, kernels);
  }

  @Override
  public void evaluateSpot(Points points, boolean withDerivatives) {
    LaterValue.placeSpot(points, variance);
    evaluate(points);
  }
}
