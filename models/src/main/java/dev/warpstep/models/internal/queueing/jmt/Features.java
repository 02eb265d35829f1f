package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.models.internal.input.Text;
import java.util.List;
import java.util.Map;

/** Names the features that we lack in a modeller's words, followed by JMT's own. */
final class Features {
  private static final Map<String, List<String>> IDENTIFIERS =
      Map.of(
          "Petri nodes", List.of("Storage", "Linkage", "Enabling", "Timing", "Firing"),
          "replayed times", List.of("Replayer"),
          "load-dependent routing",
              List.of(
                  "ShortestQueueLengthRoutingStrategy",
                  "ShortestResponseTimeRoutingStrategy",
                  "LeastUtilizationRoutingStrategy",
                  "FastestServiceRoutingStrategy",
                  "LoadDependentRoutingStrategy",
                  "PowerOfKRoutingStrategy"),
          "load-dependent service", List.of("LoadDependentStrategy"));

  private Features() {}

  /** Describes one of JMT's identifiers, by its kind if it has no better name. */
  static String describe(String kind, String identifier) {
    return IDENTIFIERS.entrySet().stream()
        .filter(feature -> feature.getValue().contains(identifier))
        .map(feature -> feature.getKey() + " (" + identifier + ")")
        .findFirst()
        .orElseGet(() -> "the " + kind + " " + Text.quote(identifier));
  }
}
