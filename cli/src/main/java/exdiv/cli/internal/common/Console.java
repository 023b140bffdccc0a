package exdiv.cli.internal.common;

import exdiv.files.internal.output.Destination;
import exdiv.files.internal.text.BadInput;
import exdiv.files.internal.text.Notices;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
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
  /** Reads something from a stream. */
  public interface Reading<T> {
    T from(InputStream in) throws IOException;
  }

  /** Reads a file, or standard input for {@code -}; a fault is reported with the file's name. */
  public <T> T read(Path file, Reading<T> reading) {
    boolean standard = file.toString().equals("-");
    String name = standard ? "standard input" : file.toString();
    try (InputStream stream = standard ? in : Files.newInputStream(file)) {
      return reading.from(stream);
    } catch (IOException e) {
      throw new BadInput("cannot read " + name + ": " + Destination.reason(e));
    } catch (BadInput e) {
      throw new BadInput(name + ": " + e.reason());
    }
  }
}
