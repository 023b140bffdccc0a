package exdiv.loader.internal.layout;

import exdiv.columns.internal.text.Moment;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the lines above a chain's header say.
 *
 * @param underlying the stock's ticker; may be empty
 * @param spot its price
 * @param quoted when the quotes were taken
 */
public record Titles(String underlying, OptionalDouble spot, Optional<Moment> quoted) {
  static final Titles NONE = new Titles("", OptionalDouble.empty(), Optional.empty());
}
