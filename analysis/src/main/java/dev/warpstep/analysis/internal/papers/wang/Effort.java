package dev.warpstep.analysis.internal.papers.wang;

import java.util.Set;
import java.util.function.Predicate;

/**
 * How far the study goes. The replications of chapters 4 and 6 always have Wang's length, since
 * that decides their bias.
 *
 * @param share the share of Wang's replications that are made in those chapters
 * @param most the most replications behind one of their entries
 * @param runs the runs behind an entry of Table 5.3
 * @param jobs the arrivals in a run of Table 5.2, 5.6 or 5.8
 * @param lossJobs the arrivals in a run of Table 5.3
 * @param cells the cells of the printed tables that are reproduced
 */
record Effort(
    double share, int most, int runs, int jobs, int lossJobs, Predicate<TablePosition> cells) {
  static final int WANGS_RUNS = 10;

  static final Effort DEFAULT = new Effort(0.2, 400, 3, 100_000, 100_000, Effort::isUsual);
  static final Effort FULL = new Effort(1, 10_000, WANGS_RUNS, 100_000, 1_000_000, cell -> true);

  int replications(int processors) {
    return (int) Math.min(most, Math.round(share * processors));
  }

  /** Table 5.2 has 200 cells that each take many Hama jobs, and most of them hold 0 or 2. */
  private static boolean isUsual(TablePosition cell) {
    return !cell.table().equals("5.2")
        || (Set.of("0.5", "0.9", "1.0", "1.1", "1.3").contains(cell.row().get(1))
            && Set.of("4", "64", "1024").contains(cell.column()));
  }
}
