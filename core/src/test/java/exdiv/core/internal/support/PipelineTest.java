package exdiv.core.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class PipelineTest {
  @Test
  void aFewItemsAreWorkedOnByAllThreads() {
    CountDownLatch together = new CountDownLatch(3);
    List<Boolean> met = new ArrayList<>();
    Pipeline.over(
        List.of(1, 2, 3),
        3,
        item -> {
          together.countDown();
          try {
            return together.await(1, TimeUnit.MINUTES);
          } catch (InterruptedException e) {
            throw new IllegalStateException(e);
          }
        },
        met::add);
    assertThat(met).containsExactly(true, true, true);
  }
}
