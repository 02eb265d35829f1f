package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.state.LpRows;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.List;

/** One peer's statistics, fed by LP id. */
record PeerStatistics(Accumulators accumulators, LpRows rows) {
  static PeerStatistics of(List<Statistic> statistics, LpShare share, double warmup, double end) {
    CellLayout layout = new CellLayout(statistics, share);
    LpRows rows = new LpRows(share.size(), 0, false, layout::cellsOf, local -> 0);
    return new PeerStatistics(new Accumulators(layout, rows, warmup, end), rows);
  }

  static PeerStatistics ofOneLp(List<Statistic> statistics, double warmup, double end) {
    return of(statistics, Placement.of(new int[1], 1).shareOf(0), warmup, end);
  }

  void observe(int statistic, int lp, double time, double value) {
    int local = accumulators.share().indexOf(lp);
    accumulators.observe(statistic, local, rows.rowOf(local), time, value);
  }
}
