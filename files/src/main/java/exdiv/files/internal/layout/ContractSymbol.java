package exdiv.files.internal.layout;

import exdiv.core.OptionType;
import exdiv.files.internal.market.Fields;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a contract's symbol says.
 *
 * @param root the stock's ticker, with a digit after it if the contract is adjusted
 * @param expiry its day
 * @param type call or put
 * @param strike in currency
 */
public record ContractSymbol(String root, LocalDate expiry, OptionType type, double strike) {
  /**
   * The clearing house's: root, yymmdd, C or P, and the strike in thousandths. OptionMetrics leaves
   * out its zeros.
   */
  private static final Pattern OSI =
      Pattern.compile(
          "(?i)(?:o:)?([a-z0-9.:]{1,8}?)(?:([0-9]{6})([cp])([0-9]{8})| +([0-9]{6})([cp])([0-9]{3,8}))(?:-[a-z]+)?");

  /**
   * Cboe's until 2018: root, yydd, a letter for the month and the type, and the strike, as in "27
   * Mar 95.00 (XYZ2719C95)".
   */
  private static final Pattern CBOE =
      Pattern.compile(
          ".*\\(([A-Z]+[0-9]?)([0-9]{2})([0-9]{2})([A-X])([0-9]+(?:\\.[0-9]+)?)(?:-[A-Z0-9]+)?\\)");

  /** Reads a symbol, unless the text is none. */
  public static Optional<ContractSymbol> read(String text) {
    if (text.length() < 11 || text.length() > 80) {
      return Optional.empty();
    }
    try {
      Matcher osi = OSI.matcher(text);
      if (osi.matches()) {
        int first = osi.group(2) != null ? 2 : 5;
        int date = Integer.parseInt(osi.group(first));
        return Optional.of(
            new ContractSymbol(
                osi.group(1),
                LocalDate.of(2000 + date / 10_000, date / 100 % 100, date % 100),
                Fields.type(osi.group(first + 1)),
                Integer.parseInt(osi.group(first + 2)) / 1000.0));
      }
      Matcher cboe = CBOE.matcher(text);
      if (cboe.matches()) {
        int letter = cboe.group(4).charAt(0) - 'A';
        return Optional.of(
            new ContractSymbol(
                cboe.group(1),
                LocalDate.of(
                    2000 + Integer.parseInt(cboe.group(2)),
                    1 + letter % 12,
                    Integer.parseInt(cboe.group(3))),
                letter < 12 ? OptionType.CALL : OptionType.PUT,
                Double.parseDouble(cboe.group(5))));
      }
    } catch (DateTimeException e) {
      // Digits that are no date make it some other id.
    }
    return Optional.empty();
  }

  /**
   * Returns whether a root is that of a contract that a corporate action has changed, such as XYZ1.
   */
  public static boolean isAdjusted(String root) {
    int last = root.length() - 1;
    return last > 0
        && Character.isDigit(root.charAt(last))
        && Character.isLetter(root.charAt(last - 1));
  }

  /** Returns the stock's ticker. */
  public String underlying() {
    return isAdjusted(root) ? root.substring(0, root.length() - 1) : root;
  }
}
