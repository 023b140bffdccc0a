package exdiv.core;

import java.util.Arrays;
import java.util.Locale;

/** A way to price. A result carries the one that produced it, which is never {@link #AUTO}. */
public enum Method {
  /** Picks a method that meets the tolerance: an expansion if one will do, and a grid last. */
  AUTO,
  /** The reference: finite differences with projected SOR, refined to the tolerance. */
  FDM,
  /** Finite differences with a direct complementarity solve, refined to the tolerance. */
  FDM_DIRECT,
  /** The best payoff along the forward: exact at zero volatility or zero expiry. */
  DETERMINISTIC,
  /** European: the lognormal law applied from ex-date to ex-date, to the tolerance. */
  CONVOLUTION,
  /** European: Black's formula on the forward. */
  BLACK,
  /** European: Black's formula with near dividends off the spot and far ones on the strike. */
  LEHMAN,
  /** European: Etoré and Gobet's expansion around the shifted strike, first order. */
  EG_1,
  /** As {@link #EG_1}, second order. */
  EG_2,
  /** As {@link #EG_1}, third order. */
  EG_3,
  /** European: Le Floc'h's expansion around the forward, first order. */
  LF_1,
  /** As {@link #LF_1}, second order. */
  LF_2,
  /** As {@link #LF_1}, third order. */
  LF_3,
  /** European: Le Floc'h's expansion around the Lehman model, first order. */
  LL_1,
  /** As {@link #LL_1}, second order. */
  LL_2,
  /** As {@link #LL_1}, third order. */
  LL_3,
  /** European: Zhang's conditional approximation, first order. */
  ZHANG_1,
  /** As {@link #ZHANG_1}, second order. */
  ZHANG_2,
  /** European: Sahel and Gocsei's adjustment of spot and strike. */
  GS,
  /** European: Haug, Haug and Lewis's integral, exact for one dividend. */
  HHL,
  /** American: the Vellekoop–Nieuwenhuis equation on {@link #EG_1}. */
  VN_EG_1,
  /** American: the equation on {@link #EG_2}. */
  VN_EG_2,
  /** American: the equation on {@link #EG_3}. */
  VN_EG_3,
  /** American: the equation on {@link #LF_1}. */
  VN_LF_1,
  /** American: the equation on {@link #LF_2}. */
  VN_LF_2,
  /** American: the equation on {@link #LF_3}. */
  VN_LF_3,
  /** American: the equation on {@link #LL_1}. */
  VN_LL_1,
  /** American: the equation on {@link #LL_2}. */
  VN_LL_2,
  /** American: the equation on {@link #LL_3}. */
  VN_LL_3,
  /** American: the equation restarted at each ex-date, which needs no expansion. */
  VN_EXACT;

  private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

  /**
   * Returns the method with a name such as {@code vn-ll-2}, in any letter case.
   *
   * @throws InvalidInputException if there is none
   */
  public static Method named(String name) {
    for (Method method : values()) {
      if (method.label.equalsIgnoreCase(name)) {
        return method;
      }
    }
    throw new InvalidInputException("method", name, "must be one of " + Arrays.toString(values()));
  }

  /** Returns whether the method prices options of a style. */
  public boolean supports(ExerciseStyle style) {
    return switch (this) {
      case AUTO, FDM, FDM_DIRECT, DETERMINISTIC -> true;
      default -> label.startsWith("vn-") == (style == ExerciseStyle.AMERICAN);
    };
  }

  /** Returns the name used in files and on the command line, such as {@code vn-ll-2}. */
  @Override
  public String toString() {
    return label;
  }
}
