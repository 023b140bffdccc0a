package exdiv.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ClaimsTest {
  @Test
  void aListAndItsEarlierViewGrowApart() {
    Claims later = new Claims(-1);
    later.add(0.25, 1, 2, 3);
    Claims earlier = later.before(0.75);
    later.add(0.5, 4, 5, 6);
    assertThat(earlier.cash).startsWith(2, 0);
    earlier.add(0, 7, 8, 9);

    assertThat(later.remaining).startsWith(0.25, 0.5);
    assertThat(later.cash).startsWith(2, 5);
    assertThat(earlier.remaining).startsWith(-0.5, 0);
    assertThat(earlier.level).startsWith(1, 7);
    assertThat(earlier.stock).startsWith(3, 9);
  }
}
