package exdiv.columns.internal.text;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a front end writes a setting. The library's messages put a setting's name in backticks, with
 * any value after an equals sign: {@code `valuation_date`}, {@code `decimal=point`}.
 */
public enum Spelling {
  /** As the library writes it. */
  NAMES,
  /** As a flag: {@code --valuation-date}, {@code --decimal point}. */
  FLAGS,
  /** As a keyword of Python: {@code valuation_date=}, {@code decimal='point'}. */
  KEYWORDS;

  private static final Pattern SETTING = Pattern.compile("`([a-z_]+)(?:=([^`]*))?`");

  /** Returns a message with its settings in this spelling. */
  public String of(String message) {
    return this == NAMES || message.indexOf('`') < 0
        ? message
        : SETTING
            .matcher(message)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        spell(found.group(1), Objects.requireNonNullElse(found.group(2), ""))));
  }

  private String spell(String name, String value) {
    if (this == FLAGS) {
      return "--" + name.replace('_', '-') + (value.isEmpty() ? "" : " " + value);
    }
    if (name.equals("column") && value.contains("=")) {
      return "column={'" + value.replace("'", "").replaceFirst("=", "': '") + "'}";
    }
    return (name.equals("yield") ? "yield_" : name)
        + (value.isEmpty() || value.equals("FILE") ? "=" : "='" + value + "'");
  }
}
