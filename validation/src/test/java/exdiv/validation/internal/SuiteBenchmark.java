package exdiv.validation.internal;

import exdiv.core.Method;
import exdiv.pricer.Pricer;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** The mean time for one option of a suite. No result is carried from one option to the next. */
public class SuiteBenchmark extends Timed {
  private static final int LISTED_ROWS = 500;
  private static final String SCALAR = "-Dexdiv.kernels=scalar";

  private final Pricer pricer = Pricer.standard();
  private final List<Case> listed = Suite.LISTED.cases();
  private final List<Case> desk = Suite.DESK.cases();
  private final List<Case> negative = Suite.NEGATIVE.cases();
  private final List<Case> weekends = Suite.WEEKENDS.cases();
  private final List<Case> bermudan = Suite.BERMUDAN.cases();
  private final List<Case> daily = Suite.DAILY.cases();
  private final List<Case> escrowed = Suite.ESCROWED.cases();
  private final List<Case> withoutDividends = Suite.NO_DIVIDEND.cases();

  @Benchmark
  @OperationsPerInvocation(LISTED_ROWS)
  public void listed(Blackhole sink) {
    price(pricer, listed, sink);
  }

  @Benchmark
  @OperationsPerInvocation(LISTED_ROWS)
  @Fork(value = 1, jvmArgsAppend = SCALAR)
  public void listedScalar(Blackhole sink) {
    price(pricer, listed, sink);
  }

  /** The time is that of each thread. */
  @Benchmark
  @OperationsPerInvocation(LISTED_ROWS)
  @Threads(2)
  @Warmup(iterations = 14, time = 1)
  public void listedTwoThreads(Blackhole sink) {
    price(pricer, listed, sink);
  }

  @Benchmark
  @OperationsPerInvocation(LISTED_ROWS)
  public void listedTightest(Blackhole sink) {
    price(pricer.withTolerance(1e-8), listed, sink);
  }

  @Benchmark
  @OperationsPerInvocation(150)
  public void noDividend(Blackhole sink) {
    price(pricer, withoutDividends, sink);
  }

  @Benchmark
  @OperationsPerInvocation(LISTED_ROWS)
  public void listedGreeks(Blackhole sink) {
    listed.forEach(subject -> sink.consume(pricer.greeks(subject.option(), subject.market())));
  }

  @Benchmark
  @OperationsPerInvocation(LISTED_ROWS)
  public void listedImpliedVolatility(Blackhole sink) {
    listed.forEach(
        subject ->
            sink.consume(
                pricer.tryImpliedVolatility(
                    subject.option(), subject.market(), subject.reference().price())));
  }

  @Benchmark
  @OperationsPerInvocation(200)
  public void desk(Blackhole sink) {
    price(pricer, desk, sink);
  }

  @Benchmark
  @OperationsPerInvocation(100)
  public void negative(Blackhole sink) {
    price(pricer, negative, sink);
  }

  @Benchmark
  @OperationsPerInvocation(40)
  public void weekends(Blackhole sink) {
    price(pricer, weekends, sink);
  }

  @Benchmark
  @OperationsPerInvocation(LISTED_ROWS)
  public void listedRestarted(Blackhole sink) {
    price(pricer.withMethod(Method.VN_EXACT), listed, sink);
  }

  @Benchmark
  @OperationsPerInvocation(LISTED_ROWS)
  public void listedSecondOrder(Blackhole sink) {
    price(pricer.withMethod(Method.VN_LL_2), listed, sink);
  }

  @Benchmark
  @OperationsPerInvocation(100)
  public void bermudan(Blackhole sink) {
    price(pricer, bermudan, sink);
  }

  @Benchmark
  @OperationsPerInvocation(80)
  public void daily(Blackhole sink) {
    price(pricer, daily, sink);
  }

  @Benchmark
  @OperationsPerInvocation(100)
  public void escrowed(Blackhole sink) {
    price(pricer, escrowed, sink);
  }

  private static void price(Pricer by, List<Case> cases, Blackhole sink) {
    cases.forEach(subject -> sink.consume(by.price(subject.option(), subject.market())));
  }
}
