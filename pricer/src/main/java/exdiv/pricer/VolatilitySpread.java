package exdiv.pricer;

import java.util.OptionalDouble;

/**
 * A quote in flat volatilities, as decimals.
 *
 * @param bid empty if there is no bid, or no volatility gives it
 * @param ask likewise
 */
public record VolatilitySpread(OptionalDouble bid, OptionalDouble ask) {}
