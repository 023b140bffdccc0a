package exdiv.calendar;

import exdiv.core.InvalidInputException;
import exdiv.core.internal.Limits;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Objects;

/**
 * A dividend by its dates. The stock drops one minute after the last close before the ex-date.
 *
 * @param exDate the first day on which the stock trades without it
 * @param cash per share, in the currency of the spot; not negative
 * @param proportion the fraction of the stock paid out (0.012 is 1.2%), from 0 to below 1
 * @param payDate when the cash arrives. The drop is the cash discounted from then to the settlement
 *     of the ex-date, so any day up to that, such as the ex-date itself, means no discount.
 */
public record DatedDividend(LocalDate exDate, double cash, double proportion, LocalDate payDate)
    implements Serializable {
  /**
   * Checks the dividend.
   *
   * @throws InvalidInputException if an amount is out of range
   */
  public DatedDividend {
    Objects.requireNonNull(exDate, "exDate");
    Objects.requireNonNull(payDate, "payDate");
    Limits.dividend(cash, proportion);
  }

  /** Returns a dividend of a fixed amount per share, with no delay of its payment. */
  public static DatedDividend cash(LocalDate exDate, double amount) {
    return new DatedDividend(exDate, amount, 0, exDate);
  }

  /** Returns the same dividend, paid on a later day. */
  public DatedDividend paidOn(LocalDate day) {
    return new DatedDividend(exDate, cash, proportion, day);
  }
}
