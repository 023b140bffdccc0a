package exdiv.core.internal;

/** What an engine that solves the pricing problem has found, in units of today's spot. */
public interface Solution {
  /** Returns the option's value. */
  double value();

  /** Returns the estimate of the discretisation error. */
  double error();

  /** Returns the Greeks, on the discretisation that gave the value. */
  Sensitivities sensitivities();
}
