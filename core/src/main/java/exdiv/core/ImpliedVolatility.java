package exdiv.core;

import java.util.OptionalDouble;

/**
 * The flat volatility at which the model gives a price.
 *
 * @param value per square root of a year (0.25 is 25%)
 * @param errorEstimate of the model's price there, in currency; empty for a named European formula
 * @param method what priced the option there
 * @param lowestOfSeveral whether the price falls with volatility somewhere, as a put's can near
 *     ruin, so that a higher volatility may give it too
 */
public record ImpliedVolatility(
    double value, OptionalDouble errorEstimate, Method method, boolean lowestOfSeveral) {}
