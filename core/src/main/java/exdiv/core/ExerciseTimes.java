package exdiv.core;

import exdiv.core.internal.Forwards;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * When the holder of an American option may exercise before expiry. Times are years from the
 * valuation date. At a time that is also an ex-date the stock has already dropped.
 */
public sealed interface ExerciseTimes extends Serializable {
  /** Returns the default: at any instant, including the one before an ex-date. */
  static ExerciseTimes anyTime() {
    return new From(0);
  }

  /** Returns exercise at any instant from a time on. One that is past allows it now. */
  static ExerciseTimes from(double time) {
    return new From(time);
  }

  /** Returns Bermudan exercise, at some times in any order. Those that are past do not count. */
  static ExerciseTimes on(double... times) {
    return new On(Arrays.stream(times).boxed().toList());
  }

  /**
   * Returns exercise at every close from today's on. The market's clock must be a {@link
   * TradingClock}.
   */
  static ExerciseTimes daily() {
    return new Daily();
  }

  /** Returns the same rule as it is seen some years later. */
  ExerciseTimes after(double years);

  /**
   * At any instant from a time on.
   *
   * @param time the first; 0 for now
   */
  record From(double time) implements ExerciseTimes {
    /** Checks the time. */
    public From {
      if (!Double.isFinite(time)) {
        throw new InvalidInputException("exercise_from", time, "must be a finite time");
      }
      time = time < Forwards.SAME_DATE ? 0 : time;
    }

    @Override
    public ExerciseTimes after(double years) {
      return new From(time - years);
    }
  }

  /**
   * At some times alone.
   *
   * @param times rising, and none past; 0 is now
   */
  record On(List<Double> times) implements ExerciseTimes {
    /** Daily exercise for the longest expiry has fewer. */
    private static final int MOST = 40_000;

    /** Checks and sorts the times. */
    public On {
      if (times.size() > MOST) {
        throw new InvalidInputException(
            "exercise_dates", times.size() + " of them", "the limit is 40,000");
      }
      for (double time : times) {
        if (!Double.isFinite(time)) {
          throw new InvalidInputException("exercise_dates", time, "must be finite times");
        }
      }
      times =
          times.stream()
              .filter(time -> time > -Forwards.SAME_DATE)
              .map(time -> time < Forwards.SAME_DATE ? 0 : time)
              .sorted()
              .distinct()
              .toList();
    }

    @Override
    public ExerciseTimes after(double years) {
      return new On(times.stream().map(time -> time - years).toList());
    }
  }

  /** At every close of the exchange. */
  record Daily() implements ExerciseTimes {
    @Override
    public ExerciseTimes after(double years) {
      return this;
    }
  }
}
