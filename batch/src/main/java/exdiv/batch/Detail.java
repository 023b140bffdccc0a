package exdiv.batch;

import exdiv.batch.internal.schema.Schema;
import exdiv.core.AllGreeks;
import java.util.List;
import java.util.Optional;

/** How much is computed for each row. */
public enum Detail {
  /** The price or the implied volatility alone. */
  VALUE,
  /** Also delta, gamma, vega, theta, rho, yield_rho and dividend_delta. */
  GREEKS,
  /** Those, and vanna, volga, charm and theta_day. */
  ALL_GREEKS;

  /** Returns the names of the Greeks' columns, in order. */
  public List<String> greeks() {
    Schema<AllGreeks> first = Schema.<AllGreeks>empty().greeks(all -> Optional.of(all.greeks()));
    return this == VALUE
        ? List.of()
        : (this == GREEKS ? first : first.higherGreeks(Optional::of)).names();
  }
}
