package exdiv.surface;

import exdiv.chain.Contract;
import exdiv.core.Outcome;
import exdiv.pricer.QuoteAnalysis;
import java.util.Optional;

/**
 * One contract on a fitted surface.
 *
 * @param contract the contract
 * @param market its stock's fitted market; empty if it could not be read, or nothing could be
 *     fitted
 * @param value its volatility, fair price, Greeks and European price, or why it has none
 */
public record FairValue(
    Contract contract, Optional<FittedMarket> market, Outcome<QuoteAnalysis.Mid> value) {}
