package exdiv.core.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Finds out whether the JVM compiles the vector API. Where it only emulates it, the vector kernels
 * are 40 to 100,000 times slower than the scalar ones. The conditions are those of Apache Lucene.
 */
public final class VectorSupport {
  private VectorSupport() {}

  /**
   * Returns whether the vector module is there, and HotSpot's C2 turns it into wide, fused
   * instructions.
   */
  public static boolean isNative() {
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
        && ModuleLayer.boot().findModule("jdk.management").isPresent()
        && !System.getProperty("java.vm.info", "").matches(".*(interpreted|emulated-client).*")
        && Options.allowVectors()
        // With AVX alone, the vectors of integers that exp and log need are emulated.
        && (VectorMath.INTEGER_WIDTH >= 4 || "aarch64".equals(System.getProperty("os.arch")));
  }

  /** A class of its own, so that a runtime without the management module never loads it. */
  private static final class Options {
    private Options() {}

    static boolean allowVectors() {
      return is("UseFMA", "true")
          && (is("TieredCompilation", "false") || is("TieredStopAtLevel", "4"))
          && !is("CompilationMode", "quick-only")
          && !is("UseCompiler", "false")
          && !is("UseJVMCICompiler", "true")
          && !is("EnableVectorSupport", "false");
    }

    private static boolean is(String option, String value) {
      try {
        HotSpotDiagnosticMXBean hotSpot =
            ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return hotSpot != null && hotSpot.getVMOption(option).getValue().equals(value);
      } catch (IllegalArgumentException | SecurityException e) {
        // Not HotSpot, or an option that is locked at its default.
        return false;
      }
    }
  }
}
