package exdiv.columns.internal.option;

import exdiv.calendar.internal.IndexRoot;
import exdiv.columns.internal.text.Cell;
import exdiv.columns.internal.text.Numbers;
import exdiv.core.OptionType;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a contract's symbol says, in any of the spellings of clearing houses, vendors and brokers.
 *
 * @param root the stock's ticker, with a digit after it if the contract is adjusted
 * @param expiry its day
 * @param type call or put
 * @param strikes in currency: one, or two if the spelling leaves open whether it counts thousandths
 */
public record ContractSymbol(String root, LocalDate expiry, OptionType type, List<Double> strikes) {
  /** Compiled on first use: most ids are no symbols. */
  private static final class Forms {
    private static final String ROOT = "(?i)(?:o:|[-+.$^])?(?<root>[a-z0-9][a-z0-9.:/]{0,7}?)";
    private static final String STRIKE = "(?<strike>[0-9]{1,8}(?:\\.[0-9]+)?|\\.[0-9]+)";
    private static final String MONTH = "(?<month>[a-z]{3})";
    private static final String TYPE = "(?<type>[cp])(?:all|ut)?";
    private static final String SLASHED =
        "(?<month>[0-9]{1,2})/(?<day>[0-9]{1,2})/(?:20)?(?<year>[0-9]{2})";

    /**
     * The clearing house's ACME 270617P00095000; without its zeros, as OptionMetrics has it; and
     * -ACME270617P95.
     */
    static final Pattern COMPACT =
        Pattern.compile(
            ROOT
                + "(?<gap> *)(?<year>[0-9]{2})(?<month>[0-9]{2})(?<day>[0-9]{2})(?<type>[cp])"
                + STRIKE
                + "(?:-[a-z]+)?");

    static final List<Pattern> OTHERS =
        Stream.of(
                // TD Ameritrade's ACME_061727P95.
                "_(?<month>[0-9]{2})(?<day>[0-9]{2})(?<year>[0-9]{2})(?<type>[cp])" + STRIKE,
                // Schwab's ACME 06/17/2027 95.00 P.
                " +" + SLASHED + " +\\$?" + STRIKE + " +" + TYPE,
                // Bloomberg's ACME US 6/17/27 P95 Equity.
                "(?: us)? +" + SLASHED + " +(?<type>[cp])" + STRIKE + "(?: equity| index)?",
                // Interactive Brokers' ACME Jun17'27 95 PUT on screen, and ACME JUN 17 2027 $95
                // PUT.
                " +"
                    + MONTH
                    + " ?(?<day>[0-9]{1,2})(?: ?['’]| 20)(?<year>[0-9]{2}) +\\$?"
                    + STRIKE
                    + " +"
                    + TYPE,
                // Its ACME 17JUN27 95 P in statements.
                " +(?<day>[0-9]{1,2})" + MONTH + "(?<year>[0-9]{2}) +" + STRIKE + " +" + TYPE)
            .map(rest -> Pattern.compile(ROOT + rest))
            .toList();

    /**
     * Cboe's until 2018: root, yydd, a letter for the month and the type, and the strike, as in "27
     * Mar 95.00 (XYZ2719C95)".
     */
    static final Pattern CBOE =
        Pattern.compile(
            ".*\\(([A-Z]+[0-9]?)([0-9]{2})([0-9]{2})([A-X])([0-9]+(?:\\.[0-9]+)?)(?:-[A-Z0-9]+)?\\)");

    private Forms() {}
  }

  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

  /** The clearing house's strike has so many digits, and counts thousandths. */
  private static final int FULL_STRIKE = 8;

  /** Reads a symbol, unless the cell is none. */
  public static Optional<ContractSymbol> read(Cell cell) {
    return cell instanceof Cell.Text ? read(cell.text()) : Optional.empty();
  }

  /** Reads a symbol, unless the text is none. */
  public static Optional<ContractSymbol> read(String text) {
    if (!mayBeOne(text)) {
      return Optional.empty();
    }
    try {
      Matcher compact = Forms.COMPACT.matcher(text);
      if (compact.matches()) {
        return Optional.of(
            of(compact, compactStrikes(compact.group("strike"), compact.group("gap"))));
      }
      for (Pattern form : Forms.OTHERS) {
        Matcher parts = form.matcher(text);
        if (parts.matches()) {
          return Optional.of(of(parts, List.of(Double.valueOf(parts.group("strike")))));
        }
      }
      Matcher cboe = Forms.CBOE.matcher(text);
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
                List.of(Double.valueOf(cboe.group(5)))));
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

  /** Returns the name of the stock or the index. */
  public String underlying() {
    return isAdjusted(root)
        ? root.substring(0, root.length() - 1)
        : IndexRoot.of(root).map(IndexRoot::index).orElse(root);
  }

  /** Returns the strike; of two readings, the one that is nearer to a price. */
  public double strikeNear(double price) {
    double first = strikes.get(0);
    double last = strikes.get(strikes.size() - 1);
    return first == last || price * price < first * last ? first : last;
  }

  private static boolean mayBeOne(String text) {
    int digits = 0;
    for (int i = 0; i < text.length() && text.length() >= 9 && text.length() <= 80; i++) {
      digits += text.charAt(i) >= '0' && text.charAt(i) <= '9' ? 1 : 0;
    }
    return digits >= 4;
  }

  private static List<Double> compactStrikes(String digits, String gap) {
    double number = Numbers.plain(digits, 0, digits.length());
    if (digits.contains(".")
        || digits.length() < 3
        || (gap.isEmpty() && digits.length() < FULL_STRIKE)) {
      return List.of(number);
    }
    return digits.length() > 5 ? List.of(number / 1000) : List.of(number / 1000, number);
  }

  private static ContractSymbol of(Matcher parts, List<Double> strikes) {
    String month = parts.group("month");
    return new ContractSymbol(
        parts.group("root"),
        LocalDate.of(
            2000 + Integer.parseInt(parts.group("year")),
            Character.isDigit(month.charAt(0))
                ? Integer.parseInt(month)
                : 1 + MONTHS.indexOf(month.toLowerCase(Locale.ROOT)),
            Integer.parseInt(parts.group("day"))),
        parts.group("type").equalsIgnoreCase("c") ? OptionType.CALL : OptionType.PUT,
        strikes);
  }
}
