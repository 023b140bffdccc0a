package exdiv.cli.internal.common;

import exdiv.columns.internal.text.Notices;
import exdiv.columns.internal.text.Spelling;
import exdiv.loader.Source;
import exdiv.loader.internal.source.StreamSource;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;

/**
 * The streams of one run.
 *
 * @param in standard input
 * @param out standard output, for results alone
 * @param err standard error, for progress, summaries and errors
 * @param outIsTerminal whether a person reads the results
 * @param errIsTerminal whether a person reads the rest
 * @param notices what the user should know of the input, which is said at the end
 */
public record Console(
    InputStream in,
    OutputStream out,
    PrintWriter err,
    boolean outIsTerminal,
    boolean errIsTerminal,
    Notices notices) {
  /** Returns a file, or standard input for {@code -}, which can be read once. */
  public Source source(Path file) {
    return file.toString().equals("-")
        ? new StreamSource("standard input", () -> in)
        : Source.of(file);
  }

  /** Says something to the user, with any setting spelled as its flag. */
  public void say(String message) {
    err.println("exdiv: " + Spelling.FLAGS.of(message));
  }
}
