package exdiv.pricer.internal.shared;

import exdiv.core.internal.Black;
import exdiv.core.internal.Timeline;
import java.util.ArrayList;
import java.util.List;

/**
 * What exercise at one moment exchanges, at today's values and in units of spot. As in Lehman's
 * formula, each dividend is split between the stock and the strike by the share of the time before
 * it.
 *
 * @param stock the stock, less the early parts of the dividends
 * @param discount a unit of strike
 * @param late the late parts
 */
record Legs(double stock, double discount, double late) {
  /** The side of a date's dividend. */
  enum Side {
    BEFORE,
    AFTER
  }

  /** A moment at which the holder may exercise. */
  record Moment(int date, Side side) {
    static Moment expiry(Timeline timeline) {
      return new Moment(timeline.periods(), Side.AFTER);
    }

    /** Returns those that may be the best one without variance, from the last to the first. */
    static List<Moment> all(Timeline timeline, double sign) {
      List<Moment> all = new ArrayList<>();
      for (int date = timeline.periods(); date >= 0; date--) {
        if (timeline.isExercisable(date)) {
          all.add(new Moment(date, Side.AFTER));
        }
        if (sign > 0 && timeline.pays(date) && timeline.isFree(date - 1)) {
          all.add(new Moment(date, Side.BEFORE));
        }
      }
      return all;
    }
  }

  static Legs of(Timeline timeline, Moment moment) {
    int date = moment.date;
    double paid = 0;
    double late = 0;
    for (int earlier = moment.side == Side.BEFORE ? date - 1 : date; earlier > 0; earlier--) {
      paid += timeline.drop(earlier);
      late +=
          timeline.isEscrowed()
              ? 0
              : timeline.drop(earlier) * timeline.time(earlier) / timeline.time(date);
    }
    double growth =
        moment.side == Side.BEFORE ? timeline.growthBefore(date) : timeline.growth(date);
    double scale = timeline.discount(date) * growth;
    return new Legs(scale * (1 - paid + late), timeline.discount(date), scale * late);
  }

  /** Returns the strike with the late dividends on it. */
  double cash(double strike) {
    return discount * strike + late;
  }

  /** Returns what the exchange is worth to the holder, whatever it pays. */
  double forwardValue(double sign, double strike) {
    return sign * (stock - cash(strike));
  }

  /** Returns Black's price of the right to it, at a total deviation. */
  double price(double sign, double strike, double deviation) {
    return Black.price(sign, stock, cash(strike), deviation);
  }

  /** Returns the derivative of each leg, from a step in some input. */
  Legs slopeTo(Legs moved, double step) {
    return new Legs(
        (moved.stock - stock) / step,
        (moved.discount - discount) / step,
        (moved.late - late) / step);
  }
}
