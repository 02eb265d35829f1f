package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.state.LpRows;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.List;
import java.util.Optional;

/** One peer's statistics, fed by LP id. */
public record PeerStatistics(Accumulators accumulators, LpRows rows) {
  public static PeerStatistics of(StatisticsPlan plan, LpShare share) {
    CellLayout layout = new CellLayout(plan.statistics(), share);
    LpRows rows = new LpRows(share.size(), 0, false, layout::cellsOf, local -> 0);
    return new PeerStatistics(new Accumulators(plan, layout, rows), rows);
  }

  public static PeerStatistics ofOneLp(List<Statistic> statistics, double warmup, double end) {
    return of(
        new StatisticsPlan(statistics, 1, warmup, false, end, Optional.empty(), true),
        Placement.of(new int[1], 1).shareOf(0));
  }

  public void observe(int statistic, int lp, double time, double value) {
    int local = accumulators.share().indexOf(lp);
    accumulators.observe(statistic, local, rows.rowOf(local), time, value);
  }

  public MergedStatistics closedAt(double time) {
    return new MergedStatistics(List.of(accumulators), time);
  }
}
