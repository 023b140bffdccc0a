package exdiv.batch.internal;

import exdiv.core.AllGreeks;
import exdiv.core.Greeks;
import exdiv.core.Option;
import exdiv.core.Price;
import java.util.Optional;

/**
 * What was found for one row.
 *
 * @param option its contract
 * @param spot its stock's price
 * @param sought the price or the implied volatility, with the price's error estimate and the method
 * @param greeks empty if they were not asked for, or could not be found
 * @param higher likewise
 */
public record Answer(
    Option option,
    double spot,
    Price sought,
    Optional<Greeks> greeks,
    Optional<AllGreeks> higher) {}
