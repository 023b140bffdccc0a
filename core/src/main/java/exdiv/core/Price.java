package exdiv.core;

import exdiv.core.internal.support.Optionals;
import java.io.Serializable;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The value of one option to its holder.
 *
 * @param value in the currency of the spot
 * @param errorEstimate in the same currency, meant to be at or above the true error; empty for a
 *     European formula asked for by name
 * @param method what produced the value
 */
public record Price(double value, OptionalDouble errorEstimate, Method method)
    implements Serializable {
  private Object writeReplace() {
    return new Stored(value, Optionals.store(errorEstimate), method);
  }

  private record Stored(double value, @Nullable Double errorEstimate, Method method)
      implements Serializable {
    private Object readResolve() {
      return new Price(value, Optionals.restore(errorEstimate), method);
    }
  }
}
