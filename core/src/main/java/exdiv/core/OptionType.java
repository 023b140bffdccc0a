package exdiv.core;

/** Whether the holder may buy or sell. */
public enum OptionType {
  /** The right to buy at the strike. */
  CALL,
  /** The right to sell at the strike. */
  PUT
}
