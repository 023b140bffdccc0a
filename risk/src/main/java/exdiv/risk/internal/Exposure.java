package exdiv.risk.internal;

import exdiv.risk.Position;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A position that is ready to be valued.
 *
 * @param position whose market has a volatility, if it is an option
 * @param excess by how much the model's price of one share lies above the mark that it is held at;
 *     mostly 0
 * @param smile the volatility at any strike, if the position's own was read off one
 */
public record Exposure(Position position, double excess, Optional<DoubleUnaryOperator> smile) {
  /** Returns a position that is valued as it stands. */
  public static Exposure of(Position position) {
    return new Exposure(position, 0, Optional.empty());
  }

  /** Returns options at the volatility that a smile has at their strike. */
  public static Exposure onSmile(Position.InOption held, DoubleUnaryOperator smile) {
    return new Exposure(
        at(held, smile.applyAsDouble(held.option().strike())), 0, Optional.of(smile));
  }

  static Position.InOption at(Position.InOption held, double volatility) {
    return new Position.InOption(
        held.underlying(),
        held.units(),
        held.option(),
        held.market().toBuilder().volatility(volatility).build(),
        held.underlier(),
        held.declared());
  }

  /**
   * Returns what one share is held at, if the model gives some value and the holder can be sure of
   * at least another.
   */
  double held(double value, double least) {
    return excess == 0 ? value : Math.max(Math.min(value, least), value - excess);
  }
}
