package dev.warpstep.analysis.internal.estimation;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What the user asks of a method.
 *
 * @param pieces the number of replications or batches; 0 for the method's default
 * @param precision the half-width to reach, as a share of the mean
 * @param metrics the metrics that must reach it
 * @param options the method's own options
 */
public record Request(
    int pieces, OptionalDouble precision, List<String> metrics, Map<String, String> options) {}
