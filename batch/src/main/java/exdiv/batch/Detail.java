package exdiv.batch;

import java.util.List;

/** How much is computed for each row. */
public enum Detail {
  /** The price or the implied volatility alone. */
  VALUE(0),
  /** Also delta, gamma, vega, theta, rho, yield_rho and dividend_delta. */
  GREEKS(7),
  /** Those, and vanna, volga, charm and theta_day. */
  ALL_GREEKS(11);

  private static final List<String> NAMES =
      List.of(
          "delta",
          "gamma",
          "vega",
          "theta",
          "rho",
          "yield_rho",
          "dividend_delta",
          "vanna",
          "volga",
          "charm",
          "theta_day");

  private final int count;

  Detail(int count) {
    this.count = count;
  }

  /** Returns the names of the Greeks' columns, in order. */
  public List<String> greeks() {
    return NAMES.subList(0, count);
  }
}
