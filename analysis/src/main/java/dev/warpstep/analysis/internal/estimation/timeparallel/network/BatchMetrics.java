package dev.warpstep.analysis.internal.estimation.timeparallel.network;

import dev.warpstep.Metric;
import dev.warpstep.internal.kernel.inference.Ratios;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Turns the sites' meters into metrics. Times of jobs follow from Little's law. */
public final class BatchMetrics {
  /** Batches are pooled, because short neighbours are too alike for an honest interval. */
  private static final int MOST_GROUPS = 20;

  private final List<StationSums> groups;
  private final boolean exact;

  private BatchMetrics(List<StationSums> groups, boolean exact) {
    this.groups = groups;
    this.exact = exact;
  }

  /** Returns the metrics of batches, each of which has a meter's row for each site. */
  public static Map<String, Metric> ofBatches(Topology network, List<double[][]> batches) {
    Map<String, Metric> metrics = new LinkedHashMap<>();
    for (int number = 0; number < network.size(); number++) {
      StationSums[] groups = StationSums.array(Math.min(MOST_GROUPS, batches.size()));
      for (int batch = 0; batch < batches.size(); batch++) {
        groups[batch * groups.length / batches.size()].add(batches.get(batch)[number]);
      }
      new BatchMetrics(List.of(groups), false).report(network.site(number), metrics);
    }
    return metrics;
  }

  /** Returns the metrics of meters that hold expected values. */
  public static Map<String, Metric> ofExpectations(Topology network, StationSums[] meters) {
    Map<String, Metric> metrics = new LinkedHashMap<>();
    for (int number = 0; number < network.size(); number++) {
      new BatchMetrics(List.of(meters[number]), true).report(network.site(number), metrics);
    }
    return metrics;
  }

  /** Returns a metric with no interval. */
  public static Metric count(double count) {
    return new Metric(count, Double.NaN, Map.of());
  }

  private void report(VisitedStation site, Map<String, Metric> metrics) {
    String prefix = site.name() + ".";
    metrics.put(prefix + "throughput", ratio(StationSums::departures, StationSums::time));
    if (site.serves()) {
      double servers = site.station() instanceof Station.Queue queue ? queue.servers() : 1;
      metrics.put(prefix + "population", ratio(StationSums::jobTime, StationSums::time));
      metrics.put(prefix + "responseTime", perJob(StationSums::jobTime));
      metrics.put(prefix + "waitingTime", perJob(meter -> meter.jobTime() - meter.serviceTime()));
      metrics.put(
          prefix + "utilization", ratio(meter -> meter.serviceTime() / servers, StationSums::time));
      metrics.put(prefix + "dropRate", ratio(StationSums::drops, StationSums::time));
    }
  }

  private Metric ratio(ToDoubleFunction<StationSums> amount, ToDoubleFunction<StationSums> size) {
    return exactIfComputed(Ratios.estimate(ofGroups(amount), ofGroups(size)));
  }

  private Metric perJob(ToDoubleFunction<StationSums> amount) {
    return exactIfComputed(Ratios.ofTally(ofGroups(amount), ofGroups(StationSums::departures)));
  }

  private double[] ofGroups(ToDoubleFunction<StationSums> figure) {
    return groups.stream().mapToDouble(figure).toArray();
  }

  private Metric exactIfComputed(Metric metric) {
    return exact ? new Metric(metric.mean(), 0, Map.of()) : metric;
  }
}
