package exdiv.core;

import exdiv.core.internal.kernel.VectorSupport;
import java.util.Locale;

/** Which implementation of the inner loops runs. The two agree to rounding. */
public enum KernelPath {
  /** Plain loops: the faster ones until the JVM has warmed up. */
  SCALAR,
  /** The incubating vector API: the faster ones after a few seconds of pricing. */
  VECTOR;

  /**
   * Returns the path that is the faster one in this JVM once it is warm. That is {@link #VECTOR} if
   * the JVM was started with {@code --add-modules jdk.incubator.vector} and compiles that API to
   * vector instructions, unless the system property {@code exdiv.kernels} is {@code scalar}.
   */
  public static KernelPath best() {
    return !"scalar".equals(System.getProperty("exdiv.kernels")) && VectorSupport.isNative()
        ? VECTOR
        : SCALAR;
  }

  /** Returns {@code scalar} or {@code vector}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
