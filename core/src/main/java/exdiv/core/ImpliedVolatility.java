package exdiv.core;

import exdiv.core.internal.support.Optionals;
import java.io.Serializable;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The flat volatility at which the model gives a price.
 *
 * @param value per square root of a year (0.25 is 25%)
 * @param errorEstimate of the model's price there, in currency; empty for a named European formula
 * @param method what priced the option there
 * @param lowestOfSeveral whether the price falls with volatility somewhere, as a put's can near
 *     ruin, so that a higher volatility may give it too
 */
public record ImpliedVolatility(
    double value, OptionalDouble errorEstimate, Method method, boolean lowestOfSeveral)
    implements Serializable {
  private Object writeReplace() {
    return new Stored(value, Optionals.store(errorEstimate), method, lowestOfSeveral);
  }

  private record Stored(
      double value, @Nullable Double errorEstimate, Method method, boolean several)
      implements Serializable {
    private Object readResolve() {
      return new ImpliedVolatility(value, Optionals.restore(errorEstimate), method, several);
    }
  }
}
