package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.Metric;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Merges the peers' statistics in LP order, which gives the same bits for every partition. */
public final class Metrics {
  private final List<Accumulators> peers;
  private final Accumulators[] peerOfLp;

  private Metrics(List<Accumulators> peers) {
    this.peers = peers;
    int lpCount = peers.stream().mapToInt(peer -> peer.share().size()).sum();
    peerOfLp = new Accumulators[lpCount];

    for (Accumulators peer : peers) {
      for (int local = 0; local < peer.share().size(); local++) {
        peerOfLp[peer.share().lp(local)] = peer;
      }
    }
  }

  /**
   * Returns the metrics by name, in the order of the statistics, and leaves the peers unchanged.
   *
   * @param peers all peers, which between them hold each LP once
   * @param closeTime the finite time at which the run stopped, no earlier than any observation
   */
  public static Map<String, Metric> merge(
      List<Statistic> statistics, List<Accumulators> peers, double closeTime) {
    if (statistics.isEmpty()) {
      return Map.of();
    }
    Metrics merger = new Metrics(peers);
    BatchMeans means = new BatchMeans(peers.get(0).batches(), closeTime);
    Map<String, Metric> metrics = new LinkedHashMap<>();
    for (int i = 0; i < statistics.size(); i++) {
      Statistic statistic = statistics.get(i);
      BatchSeries series = merger.series(i, statistic);
      Map<Double, Double> quantiles =
          statistic.kind() == StatisticKind.QUANTILE_TALLY ? merger.quantiles(i) : Map.of();
      metrics.put(statistic.name(), means.estimate(statistic.kind(), series, quantiles));
    }
    return Collections.unmodifiableMap(metrics);
  }

  private BatchSeries series(int statistic, Statistic declared) {
    BatchSeries total = new BatchSeries();
    for (int lp = declared.firstLp(); lp <= declared.lastLp(peerOfLp.length); lp++) {
      Accumulators peer = peerOfLp[lp];
      int local = peer.share().indexOf(lp);
      total.add(peer.sumsOf(statistic, local), peer.layout().cell(statistic, local));
    }
    return total;
  }

  private Map<Double, Double> quantiles(int statistic) {
    Quantiles total = new Quantiles();
    peers.stream()
        .map(peer -> peer.sketchOf(statistic))
        .filter(Objects::nonNull)
        .forEach(total::addAll);
    return total.values();
  }
}
