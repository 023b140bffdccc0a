package exdiv.validation.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.IterationType;

/**
 * Times the peer after each measured iteration. A shared host changes its speed from one minute to
 * the next, so only times that were taken in turns make a ratio.
 */
public final class PeerProfiler implements InternalProfiler {
  private final String command;

  /** Takes a shell command whose output starts with the peer's microseconds for one option. */
  public PeerProfiler(String command) {
    this.command = command;
  }

  @Override
  public String getDescription() {
    return "The peer's time, Q";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {}

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    return iteration.getType() == IterationType.MEASUREMENT
        ? List.of(new ScalarResult("Q", microseconds(), "us/op", AggregationPolicy.AVG))
        : List.of();
  }

  private double microseconds() {
    try {
      Process peer = new ProcessBuilder("bash", "-c", command).redirectErrorStream(true).start();
      String output = new String(peer.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return Double.parseDouble(output.split(" ", 2)[0]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
