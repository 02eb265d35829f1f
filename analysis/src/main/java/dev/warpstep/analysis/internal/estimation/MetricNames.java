package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.run.Blueprint;
import dev.warpstep.internal.statistics.Statistic;
import dev.warpstep.internal.text.Suggestions;
import java.util.List;

/** The names of a model's metrics, in the order of its statistics. */
record MetricNames(List<String> all) {
  /** Refuses a model that measures nothing. */
  static MetricNames of(Blueprint blueprint) {
    List<String> names = blueprint.definition().statistics().stream().map(Statistic::name).toList();
    if (names.isEmpty()) {
      throw new InvalidInputException(
          "The model '" + blueprint.run().model() + "' has no statistics to estimate.");
    }
    return new MetricNames(names);
  }

  int[] indicesOf(List<String> names) {
    return names.stream().mapToInt(this::indexOf).toArray();
  }

  private int indexOf(String name) {
    int index = all.indexOf(name);
    if (index < 0) {
      throw new InvalidInputException(Suggestions.unknown("metric", name, all));
    }
    return index;
  }
}
