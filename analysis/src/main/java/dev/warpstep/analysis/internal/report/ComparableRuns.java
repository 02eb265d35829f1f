package dev.warpstep.analysis.internal.report;

import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.internal.run.client.Agreement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Complete runs of one model with the same settings, which must therefore give one answer. */
record ComparableRuns(List<Entry> entries) {
  /** A complete run and its result. */
  record Entry(Run run, Result result) {}

  /** The settings on which a run's answer depends. */
  private record Question(
      String model, Map<String, String> parameters, int lps, long seed, double warmup, double end) {
    static Question of(RunDescription run) {
      return new Question(
          run.model(), run.parameters(), run.lps(), run.seed(), run.warmup(), run.end());
    }
  }

  /** Sorts the complete runs into comparisons, of which some may have only one run. */
  static List<ComparableRuns> among(List<Run> runs) {
    Map<Question, List<Entry>> groups = new LinkedHashMap<>();
    for (Run run : runs) {
      if (run.isComplete()) {
        groups
            .computeIfAbsent(Question.of(run.description()), question -> new ArrayList<>())
            .add(new Entry(run, run.result().orElseThrow()));
      }
    }
    return groups.values().stream().map(ComparableRuns::new).toList();
  }

  Agreement agreement() {
    return new Agreement(entries.stream().map(Entry::result).toList());
  }

  ComparableRuns withoutResumed() {
    return new ComparableRuns(
        entries.stream().filter(entry -> !entry.run().stored().resumed()).toList());
  }
}
