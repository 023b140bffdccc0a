package exdiv.american.internal.continuation;

import exdiv.american.internal.boundary.SolvedPeriod;
import exdiv.american.internal.kernel.LognormalKernels;
import exdiv.american.internal.value.StockFunction;
import exdiv.core.internal.kernel.Points;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The equation restarted at every ex-date from the tabulated value there. Only the lognormal law is
 * needed, so there is no truncation and the cost is linear in the number of dates.
 */
public final class RestartedValue implements LaterValue {
  private @Nullable StockFunction value;

  /** Starts with no period. */
  public RestartedValue() {}

  @Override
  public void add(SolvedPeriod solved) {
    value = solved.exercise().value();
  }

  @Override
  public void evaluate(Points points, LognormalKernels kernels) {
    Objects.requireNonNull(value).evaluate(points, kernels);
  }

  @Override
  public double lowestValid() {
    return 0;
  }

  @Override
  public double error() {
    return 0;
  }
}
