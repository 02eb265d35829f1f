package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.Metric;
import java.util.List;
import java.util.Map;

/**
 * What a method found.
 *
 * @param metrics the means with their 95% intervals, by name
 * @param approximate whether the method has an error that more work does not remove
 * @param notes sentences on how the figures came about
 */
public record Estimates(Map<String, Metric> metrics, boolean approximate, List<String> notes) {}
