package exdiv.american.internal;

import exdiv.core.internal.kernel.Kernels;
import exdiv.core.internal.kernel.Points;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The equation restarted at every date from the tabulated value there. Only the lognormal law is
 * needed, so there is no truncation and the cost is linear in the number of dates.
 */
final class RestartedValue implements LaterValue {
  private final Kernels kernels;
  private @Nullable Holding holding;
  private double variance;

  RestartedValue(Kernels kernels) {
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
      SolvedPeriod solved, @Nullable Holding solvedHolding, @Nullable ValueTable table) {
    holding = solvedHolding;
    variance = solved.period().variance();
  }

  @Override
  public double error() {
    return 0;
  }

  @Override
  public void evaluate(Points points) {
    Objects.requireNonNull(holding).evaluate(points, kernels);
  }

  @Override
  public void evaluateSpot(Points points, boolean withDerivatives) {
    LaterValue.placeSpot(points, variance);
    evaluate(points);
  }
}
