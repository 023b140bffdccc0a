package exdiv.core.internal;

import exdiv.core.Dividend;
import exdiv.core.ExerciseStyle;
import exdiv.core.Market;
import exdiv.core.Option;
import exdiv.core.OptionType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A call's last chance to be exercised for a dividend, as time passes and the stock only drops.
 *
 * @param exercisedAt the years until just before the drop: exercise pays on the stock of that time
 * @param heldAt the years until {@code market} starts
 * @param option what the holder keeps by not exercising
 * @param market what that is priced on, but for the spot
 */
public record LastChance(double exercisedAt, double heldAt, Option option, Market market) {
  /**
   * Returns the chances of an option within some years, in order of time. Only an American call has
   * any.
   */
  public static List<LastChance> within(Option option, Market market, double years) {
    if (option.type() != OptionType.CALL || option.style() != ExerciseStyle.AMERICAN) {
      return List.of();
    }
    ExerciseSchedule schedule = ExerciseSchedule.of(market, option.expiry());
    List<LastChance> chances = new ArrayList<>();
    double previous = 0;
    for (Dividend dividend : market.dividends()) {
      double drop = dividend.time();
      if (drop <= previous || drop > option.expiry()) {
        continue;
      }
      double since = previous;
      if (schedule.freeFrom() < drop && drop <= years + Forwards.SAME_DATE) {
        chances.add(
            new LastChance(
                drop - 2 * Forwards.SAME_DATE, drop, aged(option, drop), market.after(drop)));
      }
      Arrays.stream(schedule.dates())
          .filter(date -> date >= since && date < drop - Forwards.SAME_DATE)
          .max()
          .stream()
          .filter(date -> date < years - Forwards.SAME_DATE)
          .forEach(
              date ->
                  chances.add(
                      new LastChance(
                          date,
                          date,
                          aged(option, date),
                          market.toBuilder()
                              .exerciseTimes(schedule.barredUntil(drop))
                              .build()
                              .after(date))));
      previous = drop;
    }
    return chances;
  }

  /** Returns the contract as it is some years later. */
  public static Option aged(Option option, double years) {
    return new Option(option.type(), option.style(), option.strike(), option.expiry() - years);
  }
}
