package exdiv.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.InvalidInputException;
import exdiv.pricer.Pricer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchTest {
  private static final Batch PUTS =
      Batch.empty()
          .with("type", "put")
          .with("style", "european")
          .with("spot", 100)
          .with("expiry", 1)
          .with("rate", 0);

  /** Black's formula at the money, without rates: 100 (2 N(0.15) − 1). */
  private static final double BLACK = 11.923538474;

  @Test
  void eachRowHasItsOwnStatus() {
    BatchResult result =
        PUTS.with("strike", 100, -1, Double.NaN, 100)
            .withUtf8("vol", String.join("\0", "30%", "0.3", "0.3", "é", "").getBytes(UTF_8))
            .price(Pricer.standard(), Detail.GREEKS);
    assertThat(result.columns())
        .startsWith("price", "error_estimate", "method", "status", "message", "delta");
    assertThat(result.texts("status")).containsExactly("ok", "invalid", "invalid", "invalid");
    assertThat(result.texts("message").get(3)).startsWith("column vol, value 'é'");
    assertThat(result.numbers("price")[0]).isCloseTo(BLACK, within(1e-8));
    assertThat(result.numbers("price")[1]).isNaN();
    assertThat(result.codes("status")).containsExactly(0, 1, 1, 1);
  }

  @Test
  void manyRowsKeepTheirOrder() {
    double[] scales = IntStream.rangeClosed(1, 1000).mapToDouble(i -> i * 1e-5).toArray();
    BatchResult result =
        Batch.empty()
            .with("type", "call")
            .with("spot", scales)
            .with("strike", scales)
            .with("expiry", 1)
            .with("rate", 1e-12)
            .with("price", Arrays.stream(scales).map(scale -> scale * BLACK / 100).toArray())
            .impliedVolatility(Pricer.standard(), Detail.VALUE);
    assertThat(result.numbers("implied_vol"))
        .hasSize(1000)
        .containsOnly(new double[] {0.3}, within(1e-6));
  }

  @Test
  void columnsThatDoNotFitAreRefused() {
    assertThatThrownBy(() -> PUTS.with("strike", 1, 2).with("vol", 1, 2, 3))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("3 values");
    assertThatThrownBy(() -> PUTS.price(Pricer.standard(), Detail.VALUE))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("'strike', 'vol'");
  }
}
