package dev.warpstep.internal.model.declaration;

import dev.warpstep.internal.model.access.StatisticKind;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A statistic as a model declares it.
 *
 * @param lp the only LP that adds to it, or {@link #EVERY_LP}
 * @param aliasOf the number of the statistic whose observations it reports, or {@link #NO_ALIAS}
 */
public record Statistic(String name, StatisticKind kind, int lp, int aliasOf) {
  /** Stands for the LP of a statistic that every LP may add to. */
  public static final int EVERY_LP = -1;

  /** Marks a statistic that has observations of its own. */
  public static final int NO_ALIAS = -1;

  /** Declares a statistic that has observations of its own. */
  public Statistic(String name, StatisticKind kind, int lp) {
    this(name, kind, lp, NO_ALIAS);
  }

  /** Returns the number of the statistic that holds the observations, given this one's. */
  public int source(int number) {
    return aliasOf == NO_ALIAS ? number : aliasOf;
  }

  /** Returns the numbers of those that have a mean of their own: no alias, and no total. */
  public static IntStream withMeans(List<Statistic> statistics) {
    return IntStream.range(0, statistics.size())
        .filter(number -> statistics.get(number).aliasOf == NO_ALIAS)
        .filter(number -> statistics.get(number).kind != StatisticKind.COUNTER);
  }

  /** Returns a value for each statistic in their order, given those of all that are no alias. */
  public static <T> Map<String, T> withAliases(List<Statistic> statistics, Map<String, T> sources) {
    Map<String, T> all = new LinkedHashMap<>();
    for (int number = 0; number < statistics.size(); number++) {
      Statistic statistic = statistics.get(number);
      String source = statistics.get(statistic.source(number)).name();
      all.put(statistic.name(), Objects.requireNonNull(sources.get(source)));
    }
    return all;
  }

  /** Returns the first LP that may add to it. */
  public int firstLp() {
    return lp == EVERY_LP ? 0 : lp;
  }

  /** Returns the last LP that may add to it, in a model of so many. */
  public int lastLp(int lps) {
    return lp == EVERY_LP ? lps - 1 : lp;
  }

  /**
   * Returns for each statistic which of an LP's cells it has: first those of all LPs, then the LP's
   * own.
   */
  public static int[] cellsOf(List<Statistic> statistics) {
    int shared = (int) statistics.stream().filter(each -> each.lp() == EVERY_LP).count();
    Map<Integer, Integer> countOfOwner = new HashMap<>();
    int[] offsets = new int[statistics.size()];
    for (int number = 0; number < offsets.length; number++) {
      int owner = statistics.get(number).lp();
      offsets[number] =
          countOfOwner.merge(owner, 1, Integer::sum) - 1 + (owner == EVERY_LP ? 0 : shared);
    }
    return offsets;
  }

  /** Returns for each statistic, and for one past the last, how many tallies come before it. */
  public static int[] talliesBefore(List<Statistic> statistics) {
    int[] before = new int[statistics.size() + 1];
    for (int number = 0; number < statistics.size(); number++) {
      before[number + 1] = before[number] + (statistics.get(number).kind().isTally() ? 1 : 0);
    }
    return before;
  }
}
