package exdiv.cli.internal.input;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file, where its text alone may not tell.
 *
 * @param decimalMark null to infer it
 * @param dateOrder null to infer it
 * @param encoding null to infer it
 */
public record InputSettings(
    @Nullable DecimalMark decimalMark, @Nullable DateOrder dateOrder, @Nullable Charset encoding) {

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
