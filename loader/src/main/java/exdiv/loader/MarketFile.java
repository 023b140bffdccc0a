package exdiv.loader;

import exdiv.core.InvalidInputException;
import exdiv.loader.internal.market.MarketReader;
import exdiv.loader.internal.market.MarketWriter;
import exdiv.loader.internal.source.Sources;
import exdiv.surface.FittedMarket;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * A stored file of fitted markets, one for each underlying. A market that is read back gives the
 * prices of the one that was written.
 */
public final class MarketFile {
  private MarketFile() {}

  /**
   * Reads the markets of a file.
   *
   * @throws InvalidInputException if it is damaged, or of a later version
   */
  public static List<FittedMarket> read(Source source) {
    return Loader.reporting(() -> Sources.named(source, () -> MarketReader.read(source)));
  }

  /**
   * Writes markets, and leaves the stream open.
   *
   * @throws InvalidInputException if two are of one underlying
   */
  public static void write(List<FittedMarket> markets, OutputStream out) throws IOException {
    MarketWriter.write(markets, out);
  }
}
