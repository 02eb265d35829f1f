package dev.warpstep.analysis.internal.estimation.plan;

import com.google.common.collect.Lists;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The values at which to estimate, by parameter. With no parameter it has one point. */
public record Grid(Map<String, List<String>> axes) {
  static final Grid ONE_POINT = new Grid(Map.of());

  /** Each point's model is constructed before any runs. */
  public static final int MOST_POINTS = 10_000;

  /** Adds a parameter, and refuses it or a value that stands twice. */
  public Grid with(String parameter, List<String> values) {
    if (axes.containsKey(parameter) || values.isEmpty()) {
      throw new InvalidInputException(
          "The sweep must give '" + parameter + "' one list of values.");
    } else if ((long) points().size() * values.size() > MOST_POINTS) {
      throw new InvalidInputException("The sweep has more than 10,000 points.");
    }
    Set<String> seen = new HashSet<>();
    for (String value : values) {
      if (!seen.add(value)) {
        throw new InvalidInputException("The sweep has the value '" + value + "' more than once.");
      }
    }
    Map<String, List<String>> more = new LinkedHashMap<>(axes);
    more.put(parameter, values);
    return new Grid(more);
  }

  public List<String> parameters() {
    return List.copyOf(axes.keySet());
  }

  List<List<String>> points() {
    return Lists.cartesianProduct(List.copyOf(axes.values()));
  }

  Simulation applyTo(Simulation simulation, List<String> point) {
    Simulation changed = simulation;
    for (int axis = 0; axis < point.size(); axis++) {
      changed = changed.parameter(parameters().get(axis), point.get(axis));
    }
    return changed;
  }
}
