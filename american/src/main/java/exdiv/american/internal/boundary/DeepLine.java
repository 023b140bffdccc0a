package exdiv.american.internal.boundary;

import exdiv.american.internal.plan.Line;

/**
 * The value at a period's end, where it is a line in X.
 *
 * @param level beyond which it is
 * @param value the line
 */
record DeepLine(double level, Line value) {}
