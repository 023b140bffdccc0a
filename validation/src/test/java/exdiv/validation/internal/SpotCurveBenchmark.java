package exdiv.validation.internal;

import exdiv.pricer.Pricer;
import exdiv.pricer.SpotCurve;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.infra.Blackhole;

/** The time to solve a listed option for spots within 20% of today's, and to read one more spot. */
public class SpotCurveBenchmark extends Timed {
  private static final int ROWS = 500;
  private static final int SPOTS = 41;

  private final List<Case> listed = Suite.LISTED.cases();
  private final SpotCurve[] curves =
      listed.stream().map(SpotCurveBenchmark::curve).toArray(SpotCurve[]::new);

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public void solve(Blackhole sink) {
    listed.forEach(subject -> sink.consume(curve(subject)));
  }

  @Benchmark
  @OperationsPerInvocation(ROWS * SPOTS)
  public double read() {
    double sum = 0;
    for (SpotCurve curve : curves) {
      for (int i = 0; i < SPOTS; i++) {
        sum += curve.price(curve.lowest() + (curve.highest() - curve.lowest()) * i / SPOTS);
      }
    }
    return sum;
  }

  private static SpotCurve curve(Case subject) {
    return Pricer.standard()
        .overSpots(
            subject.option(),
            subject.market(),
            0.8 * subject.market().spot(),
            1.2 * subject.market().spot());
  }
}
