package exdiv.cli.internal.common;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The volatility, for the commands that take one. */
public final class VolFlag {
  @CommandLine.Option(
      names = "--vol",
      order = -14,
      paramLabel = "V",
      description = "0.25 or 25%%, or term volatilities such as%n'0.25:0.31 1:0.33'.")
  public @Nullable String text;
}
