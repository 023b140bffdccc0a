package exdiv.core.internal.support;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The JDK's optionals are not serializable, so values that have them are stored with nulls. */
public final class Optionals {
  private Optionals() {}

  /** Returns the number, or null. */
  public static @Nullable Double store(OptionalDouble number) {
    return number.isPresent() ? number.getAsDouble() : null;
  }

  /** Undoes {@link #store}. */
  public static OptionalDouble restore(@Nullable Double number) {
    return number == null ? OptionalDouble.empty() : OptionalDouble.of(number);
  }
}
