package exdiv.validation.internal;

import exdiv.report.internal.plot.Figure;
import java.util.List;

/**
 * What an experiment found.
 *
 * @param findings its lines
 * @param figures its charts
 */
public record ExperimentResult(List<Finding> findings, List<Figure> figures) {}
