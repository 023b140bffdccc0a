package exdiv.core.internal.kernel;

/** Which implementation of the kernels runs. */
public enum KernelPath {
  /** Plain loops. */
  SCALAR,
  /** The incubating vector API. */
  VECTOR;

  /** Set this system property to {@code scalar} to stay off the vector path. */
  public static final String PROPERTY = "exdiv.kernels";

  // Scratch memory only: no result passes from one call to the next.
  @SuppressWarnings("ImmutableEnumChecker")
  private final ThreadLocal<Kernels> perThread = ThreadLocal.withInitial(this::create);

  /** Returns the fastest path that this JVM offers. */
  public static KernelPath best() {
    boolean vector =
        !"scalar".equals(System.getProperty(PROPERTY))
            && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
            && VectorKernels.isFast();
    return vector ? VECTOR : SCALAR;
  }

  /** Returns the calling thread's kernels. */
  public Kernels kernels() {
    return perThread.get();
  }

  private Kernels create() {
    return this == VECTOR ? VectorKernels.create() : new ScalarKernels();
  }
}
