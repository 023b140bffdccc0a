package exdiv.core;

import java.util.OptionalDouble;

/**
 * The value of one option to its holder.
 *
 * @param value in the currency of the spot
 * @param errorEstimate in the same currency, meant to be at or above the true error; empty for a
 *     European formula asked for by name
 * @param method what produced the value
 */
public record Price(double value, OptionalDouble errorEstimate, Method method) {}
