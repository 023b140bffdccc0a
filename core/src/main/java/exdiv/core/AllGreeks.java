package exdiv.core;

import java.io.Serializable;

/**
 * The Greeks of second order, and the theta that brokers show, for one option held long.
 *
 * @param greeks the price and its first derivatives
 * @param vanna the change of delta per 1.00 of volatility
 * @param volga the change of vega per 1.00 of volatility
 * @param charm the change of delta per year that passes
 * @param thetaDay tomorrow's value less today's, in currency: with the spot lower by any dividend
 *     in between, and at the payoff if the option has expired by then
 */
public record AllGreeks(Greeks greeks, double vanna, double volga, double charm, double thetaDay)
    implements Serializable {}
