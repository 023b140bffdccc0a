package exdiv.core;

import exdiv.core.internal.Limits;
import java.io.Serializable;
import java.util.Objects;

/**
 * A call or a put on one share.
 *
 * @param type call or put
 * @param style American or European
 * @param strike in the currency of the spot; positive
 * @param expiry in years from the valuation date, from 0 to 100
 */
public record Option(OptionType type, ExerciseStyle style, double strike, double expiry)
    implements Serializable {

  /**
   * Checks the contract.
   *
   * @throws InvalidInputException if the strike or the expiry is out of range
   */
  public Option {
    Objects.requireNonNull(type, "type");
    Objects.requireNonNull(style, "style");
    Limits.positive("strike", strike);
    Limits.expiry(expiry);
  }

  /** Returns an American call that expires in {@code expiry} years. */
  public static Option americanCall(double strike, double expiry) {
    return new Option(OptionType.CALL, ExerciseStyle.AMERICAN, strike, expiry);
  }

  /** Returns an American put that expires in {@code expiry} years. */
  public static Option americanPut(double strike, double expiry) {
    return new Option(OptionType.PUT, ExerciseStyle.AMERICAN, strike, expiry);
  }

  /** Returns a European call that expires in {@code expiry} years. */
  public static Option europeanCall(double strike, double expiry) {
    return new Option(OptionType.CALL, ExerciseStyle.EUROPEAN, strike, expiry);
  }

  /** Returns a European put that expires in {@code expiry} years. */
  public static Option europeanPut(double strike, double expiry) {
    return new Option(OptionType.PUT, ExerciseStyle.EUROPEAN, strike, expiry);
  }

  /** Returns the same contract with another exercise style. */
  public Option withStyle(ExerciseStyle newStyle) {
    return new Option(type, newStyle, strike, expiry);
  }

  /** Returns what exercise pays when the stock is at {@code spot}; never negative. */
  public double intrinsicValue(double spot) {
    return Math.max(0, type == OptionType.CALL ? spot - strike : strike - spot);
  }
}
