package exdiv.chain;

import exdiv.calendar.DatedDividend;
import exdiv.calendar.StockMarket;
import exdiv.pricer.ImpliedDividends;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One coming dividend, as a chain's quotes have it.
 *
 * @param stock the market of those quotes, with the dividends as they were given
 * @param declared its dates, if it has any
 * @param years to its drop
 * @param amount the cash as it would be declared, per share: not discounted from its pay date
 * @param proportion of the stock, as it was given
 * @param standardError of the amount; empty for one that was kept
 * @param basis whether it was fitted or kept, and why
 */
public record FittedDividend(
    StockMarket stock,
    Optional<DatedDividend> declared,
    double years,
    double amount,
    double proportion,
    OptionalDouble standardError,
    ImpliedDividends.Basis basis) {}
