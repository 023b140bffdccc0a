package exdiv.pricer.internal.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KrigingTest {
  private static final List<Site> POINTS =
      IntStream.range(0, 200)
          .mapToObj(i -> new Site(i / 100.0 - 1, 0.05 * Math.sin(i), 0))
          .toList();

  private static double field(Site at) {
    return Math.exp(at.x() + at.y()) / (2 + at.x() * at.x());
  }

  @Test
  void aSmoothFieldIsSettledByFewSamplesAndWithinItsEstimates() {
    Kriging kriging = new Kriging(POINTS, 1, 1);
    List<Integer> sampled = new ArrayList<>();
    new Survey(POINTS.size(), POINTS.size(), point -> kriging.error(point) / 1e-5)
        .run(
            point -> {
              Site at = POINTS.get(point);
              double value = field(at);
              sampled.add(point);
              kriging.observe(at, 0, value);
              kriging.observeSlope(
                  at, new Site(1, 0, 0), 0, value * (1 - 2 * at.x() / (2 + at.x() * at.x())));
              kriging.observeSlope(at, new Site(0, 2, 0), 0, 2 * value);
            });
    assertThat(sampled).hasSizeLessThan(30).doesNotHaveDuplicates();
    for (int i = 0; i < POINTS.size(); i++) {
      assertThat(kriging.value(0, i))
          .isCloseTo(field(POINTS.get(i)), within(Math.min(2e-5, kriging.error(i))));
    }
  }

  @Test
  void aKinkLeavesItsNeighboursUnsettled() {
    Kriging kriging = new Kriging(POINTS, 1, 1);
    new Survey(POINTS.size(), 40, point -> kriging.error(point) / 1e-5)
        .run(point -> kriging.observe(POINTS.get(point), 0, Math.abs(POINTS.get(point).x())));
    assertThat(kriging.error(100)).isGreaterThan(1e-3);
  }
}
