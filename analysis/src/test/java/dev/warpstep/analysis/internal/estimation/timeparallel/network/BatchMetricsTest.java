package dev.warpstep.analysis.internal.estimation.timeparallel.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.Metric;
import dev.warpstep.analysis.internal.estimation.Networks;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BatchMetricsTest {
  @Test
  void aTimeThatOnlyOneBatchObservedHasNoInterval() {
    Topology network =
        Experiment.of(PreparedSimulation.of(Networks.example("mm1")), 2, 0).network();

    Map<String, Metric> metrics =
        BatchMetrics.ofBatches(network, List.of(batch(network, 1), batch(network, 0)));

    assertThat(metrics.get("server.responseTime").mean()).isEqualTo(10);
    assertThat(metrics.get("server.responseTime").halfWidth()).isNaN();
    // Student's t for two samples, times the standard error of 1 and 0.
    assertThat(metrics.get("server.population").halfWidth()).isCloseTo(12.706 * 0.5, within(1e-3));
  }

  /** Returns ten units of time in which each site holds some jobs, which then leave. */
  private static double[][] batch(Topology network, int jobs) {
    double[][] rows = new double[network.size()][];
    for (int site = 0; site < rows.length; site++) {
      StationSums meter = new StationSums();
      meter.hold(network.site(site), jobs, 10);
      meter.depart(jobs);
      rows[site] = meter.toRow();
    }
    return rows;
  }
}
