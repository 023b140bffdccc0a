package exdiv.core.internal;

import exdiv.core.Curve;
import exdiv.core.InvalidInputException;
import exdiv.core.MarketClock;

/**
 * The ranges of the inputs. Each check returns its value, or throws {@link InvalidInputException};
 * NaN fails them all.
 */
public final class Limits {
  private static final double MAX_EXPIRY = 100;
  private static final double MAX_RATE = 5;
  private static final double MAX_VOLATILITY = 10;

  /** Lets a curve with zero forward variance pass although its digits were rounded. */
  private static final double VARIANCE_ROUNDING = 1e-12;

  private Limits() {}

  /** Checks a spot or a strike. */
  public static double positive(String field, double value) {
    if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
      throw new InvalidInputException(field, value, "must be a positive, finite number");
    }
    return value;
  }

  /** Checks an option's price. */
  public static double price(String field, double value) {
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      throw new InvalidInputException(field, value, "must be finite and not negative");
    }
    return value;
  }

  /** Checks the years to an expiry. */
  public static double expiry(double years) {
    if (!(years >= 0 && years <= MAX_EXPIRY)) {
      throw new InvalidInputException("expiry", years, "must be from 0 to 100 years");
    }
    return years;
  }

  /** Checks zero rates of interest or of yield. */
  public static Curve rates(String field, Curve curve) {
    for (int i = 0; i < curve.size(); i++) {
      if (!(Math.abs(curve.value(i)) <= MAX_RATE)) {
        throw new InvalidInputException(field, curve.value(i), "must be from -500% to 500%");
      }
    }
    return curve;
  }

  /** Checks term volatilities, whose total variance must not fall on a clock. */
  public static Curve volatilities(Curve curve, MarketClock clock) {
    double previous = 0;
    for (int i = 0; i < curve.size(); i++) {
      double value = curve.value(i);
      if (!(value >= 0 && value <= MAX_VOLATILITY)) {
        throw new InvalidInputException("volatility", value, "must be from 0 to 10");
      }
      double variance = curve.size() == 1 ? 0 : value * value * clock.varianceYears(curve.time(i));
      if (variance < previous * (1 - VARIANCE_ROUNDING)) {
        throw new InvalidInputException(
            "volatility", value, "total variance falls at time " + curve.time(i));
      }
      previous = variance;
    }
    return curve;
  }

  /** Checks the two amounts of a dividend. */
  public static void dividend(double cash, double proportion) {
    if (!(cash >= 0 && cash < Double.POSITIVE_INFINITY)) {
      throw new InvalidInputException(
          "dividends", cash, "a cash amount must be finite and not negative");
    }
    if (!(proportion >= 0 && proportion < 1)) {
      throw new InvalidInputException(
          "dividends", proportion, "a proportion must be from 0 to below 100%");
    }
  }
}
