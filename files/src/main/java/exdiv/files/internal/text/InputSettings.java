package exdiv.files.internal.text;

import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file, where its text alone may not tell.
 *
 * @param decimalMark null to infer it
 * @param dateOrder null to infer it
 * @param encoding null to infer it
 * @param columns the header under which to look for each of our columns, by its name
 * @param notices receives what the user should know of the input
 */
public record InputSettings(
    @Nullable DecimalMark decimalMark,
    @Nullable DateOrder dateOrder,
    @Nullable Charset encoding,
    Map<String, String> columns,
    Notices notices) {
  /**
   * Returns the settings of values that a program has written: decimal points, and nothing else
   * settled.
   */
  public static InputSettings plain() {
    return new InputSettings(DecimalMark.POINT, null, null, Map.of(), new Notices());
  }

  /** Returns the settings for a file that {@code --column} is not about. */
  public InputSettings withoutColumns() {
    return new InputSettings(decimalMark, dateOrder, encoding, Map.of(), notices);
  }

  /** What separates a number's fraction. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  /** How to read 03/04/2027. */
  public enum DateOrder {
    DMY,
    MDY
  }
}
