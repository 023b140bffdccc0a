package exdiv.pricer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import exdiv.core.Dividend;
import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Method;
import exdiv.core.Option;
import exdiv.core.VolatilityEvent;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a program that embeds the library relies on. */
class EmbeddingTest {
  private static final Option PUT = Option.americanPut(100, 1);
  private static final Market MARKET =
      Market.builder()
          .spot(100)
          .rate(0.05)
          .volatility(0.3)
          .dividends(Dividend.cash(0.4, 1))
          .events(new VolatilityEvent(0.2, 0.05))
          .build();

  private static Object copy(Object value) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  @Test
  void valuesSurviveSerialization() throws IOException, ClassNotFoundException {
    Pricer pricer = Pricer.scalar();
    Quote quote = new Quote(PUT, 10, 11);
    List<Object> values =
        List.of(
            PUT,
            MARKET,
            quote,
            pricer.tryAllGreeks(PUT, MARKET),
            pricer.boundary(PUT, MARKET),
            pricer.exerciseAdvice(PUT, MARKET),
            pricer.tryImpliedVolatility(PUT, MARKET, 10),
            pricer.tryImpliedVolatility(PUT, MARKET, 200),
            new ChainAnalyzer(pricer).analyze(quote, MARKET),
            pricer.dividendSensitivities(PUT, MARKET));
    assertThat(copy(values)).isEqualTo(values);
    SpotCurve curve = pricer.overSpots(PUT, MARKET, 80, 120);
    assertThat(((SpotCurve) copy(curve)).price(90)).isEqualTo(curve.price(90));
  }

  @ParameterizedTest
  @EnumSource(names = {"FDM", "VN_EXACT"})
  void anInterruptEndsACall(Method method) {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(
              () -> Pricer.standard().withMethod(method).withTolerance(1e-8).tryPrice(PUT, MARKET))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void anImpliedVolatilityNeedsNoMadeUpOne() {
    Market bare = Market.builder().spot(100).rate(0).build();
    assertThat(
            Pricer.standard()
                .tryImpliedVolatility(Option.europeanPut(100, 1), bare, 11.923538474)
                .orElseThrow()
                .value())
        .isCloseTo(0.3, within(1e-8));
    assertThatThrownBy(() -> Pricer.standard().tryPrice(PUT, bare).orElseThrow())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("volatility");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:TieredStopAtLevel=1", "-XX:-UseFMA", "-Xint"})
  void vectorsThatWouldBeEmulatedAreNotUsed(String flag) throws IOException {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                flag,
                "-cp",
                System.getProperty("java.class.path"),
                EmbeddingTest.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(java.getInputStream()).hasContent("scalar");
  }

  public static void main(String[] args) {
    System.out.print(Pricer.standard().kernels());
  }
}
