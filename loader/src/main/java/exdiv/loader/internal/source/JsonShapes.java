package exdiv.loader.internal.source;

import exdiv.columns.internal.option.ContractSymbol;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Cell;
import exdiv.core.internal.support.Quoting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The JSON documents whose rows are not one list of objects. Each is read whole. */
final class JsonShapes {
  /** The marks by which their start is known. */
  private static final Pattern YAHOO = Pattern.compile("\\s*\\{\\s*\"optionChain\"");

  private static final Pattern SCHWAB = Pattern.compile("\"(put|call)ExpDateMap\"\\s*:");
  private static final Pattern BY_COLUMN =
      Pattern.compile("\\s*\\{\\s*\"[^\"]*\"\\s*:\\s*\\{\\s*\"[0-9]+\"\\s*:\\s*[^{\\[\\s]");
  private static final Pattern SPLIT = Pattern.compile("\\s*\\{\\s*\"columns\"\\s*:\\s*\\[\\s*\"");

  private JsonShapes() {}

  /** Returns what turns a document into its rows, if its start shows one of these shapes. */
  static Optional<Function<Cell, List<Map<String, Cell>>>> of(String start) {
    if (YAHOO.matcher(start).lookingAt()) {
      return Optional.of(JsonShapes::yahoo);
    }
    if (SCHWAB.matcher(start).find()) {
      return Optional.of(JsonShapes::schwab);
    }
    if (BY_COLUMN.matcher(start).lookingAt()) {
      return Optional.of(JsonShapes::byColumn);
    }
    return SPLIT.matcher(start).lookingAt() && start.matches("(?s).*\"data\"\\s*:\\s*\\[\\s*\\[.*")
        ? Optional.of(JsonShapes::split)
        : Optional.empty();
  }

  /** Yahoo's option chain: the stock's quote, and calls and puts for each expiry. */
  private static List<Map<String, Cell>> yahoo(Cell document) {
    List<Map<String, Cell>> rows = new ArrayList<>();
    for (Cell result : items(at(document, "optionChain", "result"))) {
      for (Cell expiry : items(at(result, "options"))) {
        for (String side : List.of("calls", "puts")) {
          for (Cell contract : items(at(expiry, side))) {
            Map<String, Cell> row =
                pick(
                    contract,
                    "contractSymbol",
                    "strike",
                    "bid",
                    "ask",
                    "expiration",
                    "contractSize");
            row.put("type", Cell.of(side));
            row.put("underlying", at(result, "underlyingSymbol"));
            row.put("spot", at(result, "quote", "regularMarketPrice"));
            row.put("date", at(result, "quote", "regularMarketTime"));
            rows.add(row);
          }
        }
      }
    }
    return rows;
  }

  /**
   * The chain of Schwab's API, which was TD Ameritrade's: contracts by expiry and strike. Their
   * quotes are taken to be of one time, the latest.
   */
  private static List<Map<String, Cell>> schwab(Cell document) {
    List<Cell> contracts =
        Stream.of("callExpDateMap", "putExpDateMap")
            .flatMap(side -> fields(at(document, side)).values().stream())
            .flatMap(expiry -> fields(expiry).values().stream())
            .flatMap(strike -> items(strike).stream())
            .toList();
    Cell quoted =
        contracts.stream()
            .map(contract -> at(contract, "quoteTimeInLong"))
            .filter(Cell.Numeric.class::isInstance)
            .max(Comparator.comparingDouble(time -> ((Cell.Numeric) time).value()))
            .orElse(Cell.Text.EMPTY);
    List<Map<String, Cell>> rows = new ArrayList<>();
    for (Cell contract : contracts) {
      // The symbol has the day of expiry; the time beside it is the close, even for a contract that
      // is settled at the open.
      Map<String, Cell> row = pick(contract, "symbol", "putCall", "strikePrice", "bid", "ask");
      if (ContractSymbol.read(at(contract, "symbol")).isEmpty()) {
        row.put("expiry", at(contract, "expirationDate"));
      }
      row.put(
          "contractSize",
          Cell.of(at(contract, "nonStandard").text().equals("true") ? "non-standard" : ""));
      row.put("underlying", at(document, "symbol"));
      row.put("spot", at(document, "underlyingPrice"));
      row.put("date", quoted);
      rows.add(row);
    }
    return rows;
  }

  /** What pandas writes by default: for each column, its values by the rows' labels. */
  private static List<Map<String, Cell>> byColumn(Cell document) {
    Map<String, Map<String, Cell>> rows = new LinkedHashMap<>();
    fields(document)
        .forEach(
            (column, values) ->
                fields(values)
                    .forEach(
                        (label, value) ->
                            rows.computeIfAbsent(label, unused -> new LinkedHashMap<>())
                                .put(column, value)));
    return List.copyOf(rows.values());
  }

  /** Its other form: the columns' names, and the rows as lists. */
  private static List<Map<String, Cell>> split(Cell document) {
    List<Cell> names = items(at(document, "columns"));
    List<Map<String, Cell>> rows = new ArrayList<>();
    for (Cell values : items(at(document, "data"))) {
      Map<String, Cell> row = new LinkedHashMap<>();
      if (items(values).size() != names.size()) {
        throw new BadInput(
            "row "
                + (rows.size() + 1)
                + " of the JSON has "
                + items(values).size()
                + " values for "
                + names.size()
                + " columns");
      }
      for (int i = 0; i < names.size(); i++) {
        if (row.put(names.get(i).text(), items(values).get(i)) != null) {
          throw new BadInput("the column " + Quoting.quote(names.get(i).text()) + " appears twice");
        }
      }
      rows.add(row);
    }
    return rows;
  }

  private static Map<String, Cell> pick(Cell object, String... keys) {
    Map<String, Cell> row = new LinkedHashMap<>();
    Stream.of(keys).forEach(key -> row.put(key, at(object, key)));
    return row;
  }

  private static Cell at(Cell object, String... path) {
    Cell found = object;
    for (String key : path) {
      found = fields(found).getOrDefault(key, Cell.Text.EMPTY);
    }
    return found;
  }

  private static Map<String, Cell> fields(Cell cell) {
    return cell instanceof Cell.Named named ? named.fields() : Map.of();
  }

  private static List<Cell> items(Cell cell) {
    return cell instanceof Cell.Items list ? list.items() : List.of();
  }
}
