package dev.warpstep.internal.model.declaration;

import dev.warpstep.internal.model.access.StatisticHandle;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.model.Counter;
import dev.warpstep.model.Level;
import dev.warpstep.model.Statistics;
import dev.warpstep.model.Tally;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Collects a model's statistics. They are numbered only at the end, because those with a value for
 * each LP come LP by LP, and take their names from the LPs.
 */
final class StatisticDeclarations {
  /** Stands for the count of a range that reaches the last LP, however many there will be. */
  static final int ALL_LPS = Integer.MAX_VALUE;

  private final Consumer<String> requireOpen;

  /** For each declaration in turn, the step that numbers its statistics. */
  private final List<Consumer<Numbering>> steps = new ArrayList<>();

  /** Takes the check that refuses, by name, a declaration after the constructor. */
  StatisticDeclarations(Consumer<String> requireOpen) {
    this.requireOpen = requireOpen;
  }

  /** Returns the way to declare statistics of one LP, or of {@link Statistic#EVERY_LP} together. */
  Statistics of(int owner) {
    return new ByKind(
        (name, kind) -> {
          requireOpen.accept(name);
          StatisticHandle handle =
              owner == Statistic.EVERY_LP
                  ? new StatisticHandle(name, kind, 0, ALL_LPS)
                  : new StatisticHandle(name, kind, owner, owner);
          steps.add(all -> all.add(handle, owner));
          return handle;
        });
  }

  /** Returns the way to declare statistics that each LP of a range has one of. */
  Statistics perLp(int firstLp, int count) {
    List<StatisticHandle> members = new ArrayList<>();
    steps.add(all -> all.addPerLp(members, firstLp, count));
    int lastLp = (int) Math.min(ALL_LPS, (long) firstLp + count - 1);
    return new ByKind(
        (name, kind) -> {
          requireOpen.accept(name);
          StatisticHandle handle = new StatisticHandle(name, kind, firstLp, lastLp);
          members.add(handle);
          return handle;
        });
  }

  void alias(String name, String metric) {
    requireOpen.accept(name);
    steps.add(all -> all.addAlias(name, metric));
  }

  /** Numbers the statistics, and returns them in that order. */
  List<Statistic> complete(int lps, IntFunction<String> lpNames) {
    Numbering numbering = new Numbering(lps, lpNames);
    steps.forEach(step -> step.accept(numbering));
    steps.clear();
    numbering.placeHandles();
    return List.copyOf(numbering.statistics);
  }

  private static final class Numbering {
    private final int lps;
    private final IntFunction<String> lpNames;
    private final List<Statistic> statistics = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Numbered> handles = new ArrayList<>();

    private record Numbered(StatisticHandle handle, int first, int perLp, int lps) {}

    Numbering(int lps, IntFunction<String> lpNames) {
      this.lps = lps;
      this.lpNames = lpNames;
    }

    void add(StatisticHandle handle, int owner) {
      handles.add(new Numbered(handle, statistics.size(), 0, 1));
      add(new Statistic(handle.name(), handle.kind(), owner));
    }

    void placeHandles() {
      int[] cells = Statistic.cellsOf(statistics);
      int[] tallies = Statistic.talliesBefore(statistics);
      for (Numbered each : handles) {
        int cell = cells[each.first()];
        boolean common =
            IntStream.range(0, each.lps())
                .allMatch(lp -> cells[each.first() + lp * each.perLp()] == cell);
        each.handle()
            .place(each.first(), each.perLp(), common ? cell : StatisticHandle.NO_COMMON_CELL);
        int perLp =
            each.lps() > 1 ? tallies[each.first() + each.perLp()] - tallies[each.first()] : 0;
        each.handle().placeAmongTallies(tallies[each.first()], perLp);
      }
    }

    private void add(Statistic statistic) {
      if (statistic.lp() >= lps) {
        throw Declarations.refusal(
            "gives '" + statistic.name() + "' to the unknown LP " + statistic.lp());
      }
      if (numbers.putIfAbsent(statistic.name(), statistics.size()) != null) {
        throw Declarations.refusal("declares the statistic '" + statistic.name() + "' twice");
      }
      statistics.add(statistic);
    }

    void addPerLp(List<StatisticHandle> members, int firstLp, int count) {
      long end = count == ALL_LPS ? lps : (long) firstLp + count;
      if (end > lps) {
        throw Declarations.refusal("asks for the statistics of the unknown LP " + (end - 1));
      }
      for (int i = 0; i < members.size() && end > firstLp; i++) {
        handles.add(
            new Numbered(
                members.get(i), statistics.size() + i, members.size(), (int) end - firstLp));
      }
      for (int lp = firstLp; lp < end; lp++) {
        for (StatisticHandle member : members) {
          add(new Statistic(lpNames.apply(lp) + "." + member.name(), member.kind(), lp));
        }
      }
    }

    void addAlias(String name, String metric) {
      Integer number = numbers.get(metric);
      if (number == null) {
        throw Declarations.refusal(
            "makes '" + name + "' an alias of '" + metric + "', which it has not declared before");
      }
      Statistic original = statistics.get(number);
      add(new Statistic(name, original.kind(), original.lp(), original.source(number)));
    }
  }

  private record ByKind(BiFunction<String, StatisticKind, StatisticHandle> declare)
      implements Statistics {
    @Override
    public Counter counter(String name) {
      return declare.apply(name, StatisticKind.COUNTER);
    }

    @Override
    public Counter rate(String name) {
      return declare.apply(name, StatisticKind.RATE);
    }

    @Override
    public Tally tally(String name) {
      return declare.apply(name, StatisticKind.TALLY);
    }

    @Override
    public Tally tallyWithQuantiles(String name) {
      return declare.apply(name, StatisticKind.QUANTILE_TALLY);
    }

    @Override
    public Level level(String name) {
      return declare.apply(name, StatisticKind.LEVEL);
    }

    @Override
    public Level utilization(String name) {
      return declare.apply(name, StatisticKind.UTILIZATION);
    }
  }
}
