package exdiv.core.internal;

import exdiv.core.ExerciseStyle;
import exdiv.core.ExerciseTimes;
import exdiv.core.InvalidInputException;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.TradingClock;
import java.util.Arrays;

/**
 * A market's {@link ExerciseTimes} over one option's life.
 *
 * @param freeFrom the time from which the holder may exercise at any instant; infinite if there is
 *     none
 * @param dates the single times at which the holder may, rising
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ExerciseSchedule(double freeFrom, double[] dates) {
  private static final ExerciseSchedule FREE = new ExerciseSchedule(0, new double[0]);

  /** Returns the schedule up to an expiry. */
  public static ExerciseSchedule of(Market market, double expiry) {
    if (market.exerciseTimes() instanceof ExerciseTimes.From from) {
      return from.time() == 0 ? FREE : new ExerciseSchedule(from.time(), FREE.dates);
    }
    return new ExerciseSchedule(
        Double.POSITIVE_INFINITY,
        market.exerciseTimes() instanceof ExerciseTimes.On on
            ? on.times().stream().mapToDouble(Double::doubleValue).toArray()
            : ((TradingClock) market.clock()).closes(expiry));
  }

  /** Refuses exercise times that an option cannot have. */
  public static void requireFit(Option option, Market market) {
    ExerciseTimes times = market.exerciseTimes();
    if (times instanceof ExerciseTimes.From from && from.time() == 0) {
      return;
    }
    String field = times instanceof ExerciseTimes.From ? "exercise_from" : "exercise_dates";
    if (option.style() == ExerciseStyle.EUROPEAN) {
      throw new InvalidInputException(
          field, "given", "a European option is exercised at expiry alone");
    }
    double last =
        times instanceof ExerciseTimes.From from
            ? from.time()
            : times instanceof ExerciseTimes.On on && !on.times().isEmpty()
                ? on.times().get(on.times().size() - 1)
                : 0;
    if (last > option.expiry() + Forwards.SAME_DATE) {
      throw new InvalidInputException(field, last, "an exercise date is after the expiry");
    }
  }

  /** Returns whether the holder of an option may exercise at this instant, before expiry. */
  public static boolean allowsNow(Option option, Market market) {
    return option.style() == ExerciseStyle.AMERICAN && of(market, 0).first() == 0;
  }

  /**
   * Returns the first time at which the holder may exercise; infinite if that is at expiry alone.
   */
  public double first() {
    return dates.length > 0 ? dates[0] : freeFrom;
  }

  /** Returns what is left of the schedule if exercise is barred before a time. */
  public ExerciseTimes barredUntil(double time) {
    return Double.isFinite(freeFrom)
        ? ExerciseTimes.from(Math.max(freeFrom, time))
        : ExerciseTimes.on(
            Arrays.stream(dates).filter(date -> date > time - Forwards.SAME_DATE).toArray());
  }
}
