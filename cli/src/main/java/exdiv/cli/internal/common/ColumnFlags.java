package exdiv.cli.internal.common;

import exdiv.columns.internal.row.Column;
import exdiv.columns.internal.text.Cell;
import exdiv.loader.internal.Inputs;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/**
 * The flags that are named like columns. They give one option, or fill in what a file leaves empty.
 * Their negative orders put them first in the help, around the volatility or the price.
 */
public final class ColumnFlags {
  static final String RATE_HELP = "0.05 or 5%%, or zero rates such as%n'0.25:0.028 1:0.023'.";

  private final Map<Column, String> texts = new EnumMap<>(Column.class);

  @Mixin private final MarketFileFlag market = new MarketFileFlag();

  /** Returns these flags as inputs, with the text of one more column if there is any. */
  public Inputs with(Column column, @Nullable String text, Console console) {
    Inputs inputs = new Inputs();
    texts.forEach((given, value) -> inputs.value(given, Cell.of(value)));
    inputs.value(column, Cell.of(Objects.requireNonNullElse(text, "")));
    market.addTo(inputs, console);
    return inputs;
  }

  @CommandLine.Option(
      names = "--underlying",
      order = -8,
      paramLabel = "NAME",
      description = "The stock or the index, as --market names it.")
  void underlying(String text) {
    texts.put(Column.UNDERLYING, text);
  }

  @CommandLine.Option(
      names = "--id",
      order = -20,
      paramLabel = "TEXT",
      description = "A name for the row.")
  void id(String text) {
    texts.put(Column.ID, text);
  }

  @CommandLine.Option(
      names = "--type",
      order = -19,
      paramLabel = "call|put",
      description = "Call or put.")
  void type(String text) {
    texts.put(Column.TYPE, text);
  }

  @CommandLine.Option(
      names = "--style",
      order = -18,
      paramLabel = "STYLE",
      description = "american or european (default: european for a known index, else american).")
  void style(String text) {
    texts.put(Column.STYLE, text);
  }

  @CommandLine.Option(
      names = "--spot",
      order = -17,
      paramLabel = "S",
      description = "Today's stock price.")
  void spot(String text) {
    texts.put(Column.SPOT, text);
  }

  @CommandLine.Option(
      names = "--strike",
      order = -16,
      paramLabel = "K",
      description = "The strike.")
  void strike(String text) {
    texts.put(Column.STRIKE, text);
  }

  @CommandLine.Option(
      names = "--expiry",
      order = -15,
      paramLabel = "WHEN",
      description = "Years, or a date.")
  void expiry(String text) {
    texts.put(Column.EXPIRY, text);
  }

  @CommandLine.Option(names = "--rate", order = -13, paramLabel = "R", description = RATE_HELP)
  void rate(String text) {
    texts.put(Column.RATE, text);
  }

  @CommandLine.Option(
      names = "--yield",
      order = -12,
      paramLabel = "Q",
      description = "The borrow cost or continuous dividend, written like a rate (default 0).")
  void yieldRate(String text) {
    texts.put(Column.YIELD, text);
  }

  @CommandLine.Option(
      names = "--dividends",
      order = -11,
      paramLabel = "LIST",
      description = "WHEN:AMOUNT items such as%n'0.1:0.6 4.5:1.2%% 2.5:0.3+0.6%%'.")
  void dividends(String text) {
    texts.put(Column.DIVIDENDS, text);
  }

  @CommandLine.Option(
      names = "--events",
      order = -10,
      paramLabel = "LIST",
      description = "Earnings and other jumps, as WHEN:MOVE items such as '0.1:5%%'.")
  void events(String text) {
    texts.put(Column.EVENTS, text);
  }

  @CommandLine.Option(
      names = "--forward",
      order = -9,
      paramLabel = "F",
      description = "A forward or a future, in place of the spot.")
  void forward(String text) {
    texts.put(Column.FORWARD, text);
  }
}
