package exdiv.columns.internal.text;

import java.nio.charset.Charset;
import java.util.Map;
import java.util.Optional;

/**
 * What the user has said about a file, where its text alone may not tell.
 *
 * @param decimalMark empty to infer it
 * @param dateOrder likewise
 * @param encoding likewise
 * @param columns the header under which to look for each of our columns, by its name
 */
public record Conventions(
    Optional<DecimalMark> decimalMark,
    Optional<DateOrder> dateOrder,
    Optional<Charset> encoding,
    Map<String, String> columns) {
  /** Nothing is said. */
  public static final Conventions INFERRED =
      new Conventions(Optional.empty(), Optional.empty(), Optional.empty(), Map.of());

  /** Those of texts that a program has written: decimal points, and nothing else settled. */
  public static final Conventions OF_PROGRAMS =
      new Conventions(Optional.of(DecimalMark.POINT), Optional.empty(), Optional.empty(), Map.of());

  /** Returns the conventions with other chosen columns. */
  public Conventions withColumns(Map<String, String> chosen) {
    return new Conventions(decimalMark, dateOrder, encoding, Map.copyOf(chosen));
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
