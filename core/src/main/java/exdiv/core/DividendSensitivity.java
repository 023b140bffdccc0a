package exdiv.core;

import java.io.Serializable;

/**
 * What one dividend means to one option held long.
 *
 * @param dividend the dividend
 * @param valuePerUnit the change of the price per 1.00 of its cash amount
 */
public record DividendSensitivity(Dividend dividend, double valuePerUnit) implements Serializable {}
