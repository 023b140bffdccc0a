package exdiv.report.internal.figures;

import exdiv.batch.internal.schema.ChainSchemas;
import exdiv.calendar.DayCount;
import exdiv.calendar.StockMarket;
import exdiv.chain.ChainRow;
import exdiv.chain.Contract;
import exdiv.columns.internal.text.Digits;
import exdiv.columns.internal.text.Notices;
import exdiv.core.Dividend;
import exdiv.core.OptionType;
import exdiv.pricer.QuoteAnalysis;
import exdiv.report.internal.plot.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws one stock's day: the term structure at the money, and a smile for each expiry. */
public final class SmilePlot {
  /**
   * A contract that has a volatility.
   *
   * @param contract the contract
   * @param forward the stock's, to its expiry
   * @param bid the volatility of the bid
   * @param mid that of the mid
   * @param ask that of the ask
   */
  private record Point(
      Contract.Quoted contract,
      double forward,
      OptionalDouble bid,
      double mid,
      OptionalDouble ask) {
    private double strike() {
      return contract.option().strike();
    }

    private double width() {
      return ask.orElse(Double.POSITIVE_INFINITY) - bid.orElse(Double.NEGATIVE_INFINITY);
    }
  }

  private static final int MAX_POINTS = 50_000;
  private static final int MAX_EXPIRIES = 63;

  /** A liquid strike is within this many standard deviations of the forward. */
  private static final double DEVIATIONS = 2.5;

  /** Its bid and ask are at most this share of its volatility apart, or no further than most. */
  private static final double WIDEST = 0.2;

  /** An expiry with fewer contracts in that range shows all that it has. */
  private static final int LEAST_LIQUID = 6;

  private static final Figure.Axis VOLATILITY = Figure.Axis.linear("implied volatility (%)");

  private final NavigableMap<Double, List<Point>> expiries = new TreeMap<>();
  private @Nullable StockMarket shown;
  private int points;
  private int leftOut;

  /** Adds a row, if it has a volatility. */
  public void add(ChainRow row) {
    if (!(row.contract() instanceof Contract.Quoted contract) || row.mid().isEmpty()) {
      return;
    }
    QuoteAnalysis analysis = row.analysis().orElseThrow();
    Point point =
        new Point(
            contract,
            row.carry().orElseThrow().forward(),
            analysis.bidVolatility(),
            row.mid().get().volatility(),
            analysis.askVolatility());
    StockMarket first = shown == null ? contract.stock() : shown;
    shown = first;
    if (contract.stock().underlying().equals(first.underlying())
        && contract.stock().dayCount().equals(first.dayCount())
        && points++ < MAX_POINTS) {
      expiries
          .computeIfAbsent(point.contract.option().expiry(), unused -> new ArrayList<>())
          .add(point);
    } else {
      leftOut++;
    }
  }

  /** Returns the charts, and says if they leave something out. */
  public List<Figure> figures(Notices notices) {
    StockMarket stock = shown;
    if (stock == null) {
      return List.of();
    }
    if (leftOut > 0 || expiries.size() > MAX_EXPIRIES) {
      notices.add(
          "the plot shows only the first quotes, of "
              + stock.describe()
              + ", with up to "
              + MAX_EXPIRIES
              + " expiries");
    }
    return Stream.concat(
            Stream.of(termStructure(stock)),
            expiries.entrySet().stream()
                .limit(MAX_EXPIRIES)
                .map(expiry -> smile(stock, expiry.getKey(), expiry.getValue())))
        .toList();
  }

  private Figure termStructure(StockMarket stock) {
    DayCount scale = stock.dayCount();
    boolean dated = expiries.keySet().stream().allMatch(years -> scale.date(years).isPresent());
    DoubleUnaryOperator place =
        years -> dated ? scale.today().orElseThrow().toEpochDay() + 365 * years : years;
    double[] times = expiries.keySet().stream().mapToDouble(place::applyAsDouble).toArray();
    List<Figure.Series> series = new ArrayList<>();
    for (OptionType type : OptionType.values()) {
      series.add(
          new Figure.Series(
              name(type),
              Figure.Style.LINE_AND_POINTS,
              times,
              expiries.values().stream()
                  .mapToDouble(all -> 100 * atTheMoney(ofType(liquid(all), type)))
                  .toArray()));
    }
    double[] exDates =
        stock.market().dividends().stream()
            .mapToDouble(Dividend::time)
            .filter(years -> years > 0 && years <= expiries.lastKey())
            .map(place)
            .toArray();
    if (exDates.length > 0) {
      series.add(verticals("ex-dates", exDates, series));
    }
    return new Figure(
        (stock.underlying() + " at the money" + scale.today().map(day -> ", " + day).orElse(""))
            .strip(),
        dated
            ? new Figure.Axis("expiry", Figure.Scale.DATES)
            : Figure.Axis.linear("expiry (years)"),
        VOLATILITY,
        series);
  }

  private static Figure smile(StockMarket stock, double years, List<Point> all) {
    double forward = all.get(0).forward;

    List<Figure.Series> series = new ArrayList<>();
    for (OptionType type : OptionType.values()) {
      List<Point> drawn = ofType(liquid(all), type);
      series.add(
          new Figure.Series(
              name(type),
              Figure.Style.POINTS,
              drawn.stream().mapToDouble(Point::strike).toArray(),
              drawn.stream().mapToDouble(point -> 100 * point.mid).toArray()));
      series.add(
          new Figure.Series(
              name(type) + ", bid to ask",
              Figure.Style.BARS,
              drawn.stream()
                  .flatMapToDouble(
                      point -> DoubleStream.of(point.strike(), point.strike(), point.strike()))
                  .toArray(),
              drawn.stream()
                  .flatMapToDouble(
                      point ->
                          DoubleStream.of(
                              100 * point.bid.orElse(point.mid),
                              100 * point.ask.orElse(point.mid),
                              Double.NaN))
                  .toArray()));
    }
    series.add(verticals("forward", new double[] {forward}, series));
    return new Figure(title(stock, years), Figure.Axis.linear("strike"), VOLATILITY, series);
  }

  static String title(StockMarket stock, double years) {
    return stock.dayCount().date(years).isPresent()
        ? ChainSchemas.timedExpiry(stock.dayCount(), years)
        : Digits.significant(years, 6) + " years";
  }

  private static List<Point> liquid(List<Point> all) {
    double forward = all.get(0).forward;
    double deviation =
        all.stream()
                .min(Comparator.comparingDouble(point -> Math.abs(point.strike() - forward)))
                .orElseThrow()
                .mid
            * Math.sqrt(all.get(0).contract.option().expiry());
    List<Point> near =
        all.stream()
            .filter(point -> Math.abs(Math.log(point.strike() / forward)) <= DEVIATIONS * deviation)
            .toList();
    if (near.size() < LEAST_LIQUID) {
      return all;
    }
    double median =
        near.stream()
            .mapToDouble(point -> point.width() / point.mid)
            .sorted()
            .toArray()[near.size() / 2];
    return near.stream()
        .filter(point -> point.width() / point.mid <= Math.max(WIDEST, median))
        .toList();
  }

  /** Interpolates between the strikes on either side of the forward; NaN without any. */
  private static double atTheMoney(List<Point> byStrike) {
    for (int i = 0; i < byStrike.size(); i++) {
      Point above = byStrike.get(i);
      if (above.strike() >= above.forward || i == byStrike.size() - 1) {
        Point below = byStrike.get(Math.max(0, i - 1));
        double share =
            above.strike() > below.strike()
                ? (above.forward - below.strike()) / (above.strike() - below.strike())
                : 1;
        return below.mid + Math.min(1, share) * (above.mid - below.mid);
      }
    }
    return Double.NaN;
  }

  static Figure.Series verticals(String name, double[] places, List<Figure.Series> across) {
    DoubleSummaryStatistics range =
        across.stream()
            .flatMapToDouble(series -> Arrays.stream(series.y()))
            .filter(Double::isFinite)
            .summaryStatistics();
    return new Figure.Series(
        name,
        Figure.Style.GUIDE,
        Arrays.stream(places).flatMap(x -> DoubleStream.of(x, x, x)).toArray(),
        Arrays.stream(places)
            .flatMap(x -> DoubleStream.of(range.getMin(), range.getMax(), Double.NaN))
            .toArray());
  }

  private static List<Point> ofType(List<Point> points, OptionType type) {
    return points.stream()
        .filter(point -> point.contract.option().type() == type)
        .sorted(Comparator.comparingDouble(Point::strike))
        .toList();
  }

  private static String name(OptionType type) {
    return type == OptionType.CALL ? "calls" : "puts";
  }
}
