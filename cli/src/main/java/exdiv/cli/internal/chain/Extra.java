package exdiv.cli.internal.chain;

/** What may be asked of a chain besides its volatilities and Greeks. */
enum Extra {
  YIELD,
  DIVIDENDS,
  EXERCISE,
  ALL_GREEKS;

  /** Returns whether a contract's row then depends on the other contracts of its stock and day. */
  boolean needsNeighbours() {
    return this != ALL_GREEKS;
  }
}
