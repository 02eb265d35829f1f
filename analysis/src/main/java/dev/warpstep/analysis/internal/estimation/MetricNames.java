package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Suggestions;
import dev.warpstep.internal.model.declaration.Statistic;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The names of a model's metrics, in the order of its statistics. */
public final class MetricNames {
  private final List<String> all;
  private final Map<String, Integer> indices = new LinkedHashMap<>();

  /** Refuses a model that measures nothing. */
  public MetricNames(PreparedSimulation prepared) {
    all = prepared.definition().statistics().stream().map(Statistic::name).toList();
    if (all.isEmpty()) {
      throw new InvalidInputException(
          "The model '" + prepared.run().model() + "' has no statistics to estimate.");
    }
    all.forEach(name -> indices.put(name, indices.size()));
  }

  public List<String> all() {
    return all;
  }

  public int[] indicesOf(List<String> names) {
    return names.stream().mapToInt(this::indexOf).toArray();
  }

  /** Returns the number of a metric's statistic, and refuses an unknown name. */
  public int indexOf(String name) {
    return Suggestions.lookUp("metric", name, indices);
  }
}
