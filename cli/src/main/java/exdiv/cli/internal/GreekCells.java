package exdiv.cli.internal;

import exdiv.cli.internal.output.Digits;
import exdiv.core.Greeks;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The Greeks as output cells. */
final class GreekCells {
  static final String FIELDS = " #delta #gamma #vega #theta #rho #yield_rho #dividend_delta";

  private GreekCells() {}

  static void add(List<String> cells, Optional<Greeks> greeks) {
    cells.addAll(
        greeks
            .map(
                all ->
                    DoubleStream.of(
                            all.delta(),
                            all.gamma(),
                            all.vega(),
                            all.theta(),
                            all.rho(),
                            all.yieldRho(),
                            all.dividendDelta())
                        .mapToObj(Digits::result)
                        .toList())
            .orElse(Collections.nCopies(7, "")));
  }
}
