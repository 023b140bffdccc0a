import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.pricer.Pricer;

/** Prints the put of Andersen and Lake, 9.569445. */
public final class Consumer {
  private Consumer() {}

  public static void main(String[] args) {
    Market market = Market.builder().spot(100).rate(0.05).yield(0.05).volatility(0.25).build();
    Pricer pricer = Pricer.standard().withTolerance(1e-8);
    System.out.println(pricer.price(Option.americanPut(100, 1), market).value());
  }
}
