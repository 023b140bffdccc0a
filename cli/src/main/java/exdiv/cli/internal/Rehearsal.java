package exdiv.cli.internal;

import exdiv.cli.internal.common.Console;
import exdiv.columns.internal.text.Notices;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;

/**
 * Runs the commands once, in the folder of the examples, so that the launcher can archive the
 * classes that they load.
 */
public final class Rehearsal {
  private static final List<String> COMMANDS =
      List.of(
          "price options.csv --greeks",
          "implied-vol quotes.csv --calendar nyse --format table",
          "chain chain.csv --rate 4% --dividends dividends.csv --imply-yield",
          "chain chain.csv --rate 4% --dividends dividends.csv --calendar nyse --exercise",
          "fit chain.csv --rate 4% --dividends dividends.csv --calendar nyse",
          "risk book.csv");

  private Rehearsal() {}

  /** Runs them, and keeps no output. */
  public static void main(String[] args) {
    Console silent =
        new Console(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            new PrintWriter(Writer.nullWriter()),
            false,
            false,
            new Notices());
    COMMANDS.forEach(command -> Main.run(silent, command.split(" ", -1)));
  }
}
