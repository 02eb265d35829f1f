package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.internal.run.driver.SteppedRun;
import java.util.ArrayList;
import java.util.List;

/** Reads some of a model's state variables from its runs. */
final class StateReader {
  private final int[] statistics;

  StateReader(RestartableSimulation restartable, List<String> levels) {
    statistics = levels.stream().mapToInt(restartable::indexOf).toArray();
  }

  List<Integer> read(SteppedRun run) {
    List<Integer> values = new ArrayList<>(statistics.length);
    for (int statistic : statistics) {
      values.add((int) run.totals().value(statistic));
    }
    return values;
  }

  boolean show(List<Integer> values, SteppedRun run) {
    for (int i = 0; i < statistics.length; i++) {
      if (run.totals().value(statistics[i]) != values.get(i)) {
        return false;
      }
    }
    return true;
  }
}
