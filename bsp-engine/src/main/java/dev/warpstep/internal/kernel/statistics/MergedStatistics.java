package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.model.declaration.Statistic;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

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

  /** The slices before this one are left out, as a warm-up that was chosen after the run. */
  private final int firstSlice;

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
    firstSlice = 0;
  }

  private MergedStatistics(MergedStatistics whole, int firstSlice) {
    plan = whole.plan;
    batches = whole.batches;
    closeTime = whole.closeTime;
    peerOfLp = whole.peerOfLp;
    pooled = whole.pooled;
    windows = whole.windows;
    this.firstSlice = firstSlice;
  }

  /** Returns the slices at which a warm-up can end and leave so many batches, in rising order. */
  public int[] cutsThatLeave(int batchesLeft) {
    int lastBatch = fullBatches() - batchesLeft;
    return Arrays.stream(pooled.sections().firstSlices())
        .filter(slice -> slice / batches.slicesPerBatch() <= lastBatch)
        .toArray();
  }

  /** Returns the statistics without all before one of those slices. */
  public MergedStatistics from(int slice) {
    return new MergedStatistics(this, slice);
  }

  /** Returns the time from which the statistics count. */
  public double warmup() {
    return batches.warmup() + batches.startOfSlice(firstSlice);
  }

  /** Returns how many batches were over when the run ended. */
  public int fullBatches() {
    return batches.indexOf(closeTime);
  }

  public Batches batches() {
    return batches;
  }

  public StatisticsPlan plan() {
    return plan;
  }

  public double closeTime() {
    return closeTime;
  }

  public BatchTotals totalsOf(int statistic) {
    Statistic declared = plan.statistics().get(statistic);
    BatchTotals totals = new BatchTotals(declared.kind(), batches, firstSlice, closeTime);
    for (int lp = declared.firstLp(); lp <= declared.lastLp(plan.lps()); lp++) {
      Accumulators peer = peerOfLp[lp];
      int local = peer.share().indexOf(lp);
      totals.add(peer.sumsOf(statistic, local), peer.layout().cell(statistic, local));
    }
    totals.addBySlice(pooled.largeValues().bySlice(declared.source(statistic)));
    return totals;
  }

  public TallyValues valuesOf(int statistic) {
    Statistic declared = plan.statistics().get(statistic);
    return declared.kind().isTally()
        ? pooled.valuesOf(declared.source(statistic), firstSlice)
        : TallyValues.NONE;
  }

  /** Returns what the tallies lack because the run ended, by their numbers. */
  public Map<Integer, Unfinished> unfinished() {
    return pooled.unfinished();
  }

  public Windows windows() {
    return windows;
  }
}
