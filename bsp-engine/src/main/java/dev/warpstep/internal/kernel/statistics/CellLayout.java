package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbers a peer's cells, of which there is one for each LP and statistic that it may add to. An
 * LP's cells are adjacent: those that every LP has, and then its own.
 */
public final class CellLayout {
  private final List<Statistic> statistics;
  private final LpShare share;

  /** For each statistic, its cell among those of an LP. An alias has its source's. */
  private final int[] offsetOfStatistic;

  private final int[] firstCellOfLp;
  private final int[] statisticOfCell;

  /** Lays out the cells of a peer's LPs. */
  public CellLayout(List<Statistic> statistics, LpShare share) {
    this.statistics = statistics;
    this.share = share;
    int[] shared =
        numbers().filter(number -> statistics.get(number).lp() == Statistic.EVERY_LP).toArray();
    int[] owned = numbers().filter(this::belongsToOneLpHere).toArray();
    int[] counts = new int[statistics.isEmpty() ? 0 : share.size()];
    Arrays.fill(counts, shared.length);
    offsetOfStatistic = Statistic.cellsOf(statistics);
    for (int statistic : owned) {
      counts[ownerOf(statistic)]++;
    }
    firstCellOfLp = new int[counts.length + 1];
    for (int local = 0; local < counts.length; local++) {
      firstCellOfLp[local + 1] = Math.addExact(firstCellOfLp[local], counts[local]);
    }
    statisticOfCell = new int[firstCellOfLp[counts.length]];
    for (int local = 0; local < counts.length; local++) {
      System.arraycopy(shared, 0, statisticOfCell, firstCellOfLp[local], shared.length);
    }
    for (int statistic : owned) {
      statisticOfCell[cell(statistic, ownerOf(statistic))] = statistic;
    }
    numbers()
        .forEach(
            number -> offsetOfStatistic[number] = offset(statistics.get(number).source(number)));
  }

  private IntStream numbers() {
    return IntStream.range(0, statistics.size());
  }

  private boolean belongsToOneLpHere(int statistic) {
    int lp = statistics.get(statistic).lp();
    return lp != Statistic.EVERY_LP && share.contains(lp);
  }

  private int ownerOf(int statistic) {
    return share.indexOf(statistics.get(statistic).lp());
  }

  /** Returns how many cells an LP has. */
  public int cellsOf(int local) {
    return statistics.isEmpty() ? 0 : firstCellOfLp[local + 1] - firstCellOfLp[local];
  }

  List<Statistic> statistics() {
    return statistics;
  }

  LpShare share() {
    return share;
  }

  int size() {
    return statisticOfCell.length;
  }

  int firstCell(int local) {
    return firstCellOfLp[local];
  }

  /** Returns which of an LP's cells holds a statistic's observations. */
  int offset(int statistic) {
    return offsetOfStatistic[statistic];
  }

  /** Returns the cell that holds an LP's observations of a statistic. */
  int cell(int statistic, int local) {
    return firstCellOfLp[local] + offsetOfStatistic[statistic];
  }

  int statisticOf(int cell) {
    return statisticOfCell[cell];
  }
}
