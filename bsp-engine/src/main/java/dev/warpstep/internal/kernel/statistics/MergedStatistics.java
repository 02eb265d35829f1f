package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.List;

/**
 * The statistics of a whole run. It merges the peers' in LP order, which gives the same bits for
 * every partition.
 */
public final class MergedStatistics {
  private final StatisticsPlan plan;
  private final Batches batches;
  private final double closeTime;
  private final Accumulators[] peerOfLp;
  private final PooledStatistics pooled;
  private final Windows windows;

  /**
   * Takes over the peers' statistics.
   *
   * @param peers all peers, which between them hold each LP once
   * @param closeTime the finite time at which the run stopped, no earlier than any observation
   */
  public MergedStatistics(List<Accumulators> peers, double closeTime) {
    this.closeTime = closeTime;
    plan = peers.get(0).plan();
    batches = peers.get(0).batches();
    peerOfLp = new Accumulators[plan.statistics().isEmpty() ? 0 : plan.lps()];
    for (Accumulators peer : peers) {
      for (int local = 0; local < peer.share().size() && peerOfLp.length > 0; local++) {
        peerOfLp[peer.share().lp(local)] = peer;
      }
    }
    pooled = peers.get(0).pooled();
    peers.stream().skip(1).map(Accumulators::pooled).forEach(pooled::addAll);
    windows = pooled.close(closeTime);
  }

  public StatisticsPlan plan() {
    return plan;
  }

  public double closeTime() {
    return closeTime;
  }

  public BatchTotals totalsOf(int statistic) {
    Statistic declared = plan.statistics().get(statistic);
    BatchTotals totals = new BatchTotals(declared.kind(), batches, closeTime);
    for (int lp = declared.firstLp(); lp <= declared.lastLp(plan.lps()); lp++) {
      Accumulators peer = peerOfLp[lp];
      int local = peer.share().indexOf(lp);
      totals.add(peer.sumsOf(statistic, local), peer.layout().cell(statistic, local));
    }
    return totals;
  }

  public TallyValues valuesOf(int statistic) {
    Statistic declared = plan.statistics().get(statistic);
    int source = declared.source(statistic);
    if (!declared.kind().isTally()) {
      return TallyValues.NONE;
    } else if (declared.kind() == StatisticKind.TALLY) {
      return new TallyValues(
          pooled.minimum(source), pooled.maximum(source), TallyValues.NONE.whole(), List.of());
    }
    Quantiles quantiles = pooled.quantilesOf(source);
    List<Histogram> sections = quantiles.sections();
    // Where the extremes are unknown, so is the section of those values.
    boolean divided = !Double.isNaN(pooled.minimum(source));
    return new TallyValues(
        pooled.minimum(source),
        pooled.maximum(source),
        quantiles.whole(sections),
        divided ? sections : List.of());
  }

  public Windows windows() {
    return windows;
  }
}
