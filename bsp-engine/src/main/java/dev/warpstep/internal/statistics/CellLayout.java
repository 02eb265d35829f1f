package dev.warpstep.internal.statistics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbers a peer's cells, of which there is one for each LP and statistic that it may add to. An
 * LP's cells are adjacent: those that every LP has, and then its own.
 */
final class CellLayout {
  private final int[] offsetOfStatistic;
  private final int[] firstCellOfLp;
  private final int size;
  private final BitSet levels = new BitSet();

  CellLayout(List<Statistic> statistics, int[] lps) {
    offsetOfStatistic = new int[statistics.size()];
    firstCellOfLp = new int[statistics.isEmpty() ? 0 : lps.length];
    int shared = 0;
    for (int i = 0; i < offsetOfStatistic.length; i++) {
      if (statistics.get(i).lp() == Statistic.EVERY_LP) {
        offsetOfStatistic[i] = shared++;
      }
    }
    int[] own = new int[firstCellOfLp.length];
    for (int i = 0; i < offsetOfStatistic.length; i++) {
      int localLp = Arrays.binarySearch(lps, statistics.get(i).lp());
      if (localLp >= 0) {
        offsetOfStatistic[i] = shared + own[localLp]++;
      }
    }
    int cells = 0;
    for (int localLp = 0; localLp < firstCellOfLp.length; localLp++) {
      firstCellOfLp[localLp] = cells;
      cells = Math.addExact(cells, shared + own[localLp]);
    }
    size = cells;
    for (int i = 0; i < offsetOfStatistic.length; i++) {
      if (statistics.get(i).kind() == StatisticKind.LEVEL) {
        markLevel(i, statistics.get(i).lp(), lps);
      }
    }
  }

  private void markLevel(int statistic, int owner, int[] lps) {
    int localLp = Arrays.binarySearch(lps, owner);
    if (owner == Statistic.EVERY_LP) {
      IntStream.range(0, lps.length).forEach(each -> levels.set(cell(statistic, each)));
    } else if (localLp >= 0) {
      levels.set(cell(statistic, localLp));
    }
  }

  boolean isLevel(int cell) {
    return levels.get(cell);
  }

  /** Returns where an LP's cells begin, or past the last LP, where all end. */
  int firstCell(int localLp) {
    return localLp < firstCellOfLp.length ? firstCellOfLp[localLp] : size;
  }

  int size() {
    return size;
  }

  int cell(int statistic, int localLp) {
    return firstCellOfLp[localLp] + offsetOfStatistic[statistic];
  }
}
