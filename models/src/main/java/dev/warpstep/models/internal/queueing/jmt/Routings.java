package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Route;
import dev.warpstep.models.internal.queueing.spec.Routing;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads JMT's Router section. A class with nowhere to go gets no routing. */
final class Routings {
  private Routings() {}

  static PerClass<Routing> read(Section router) {
    return PerClass.of(router.takeRequired("RoutingStrategy").perClass(Routings::routing));
  }

  private static Optional<Routing> routing(JobClass jobClass, Parameter strategy) {
    Optional<List<Route>> links =
        Optional.of(strategy.node().links()).filter(all -> !all.isEmpty());
    return switch (strategy.type()) {
      case "DisabledRoutingStrategy" -> Optional.empty();
      case "RandomStrategy" -> links.map(Routing.Random::new);
      case "RoundRobinStrategy" -> links.map(Routing.RoundRobin::new);
      case "EmpiricalStrategy" -> strategy.checked(() -> probabilistic(jobClass, strategy));
      default -> throw strategy.unsupportedType("routing strategy");
    };
  }

  private static Optional<Routing> probabilistic(JobClass jobClass, Parameter strategy) {
    Map<String, Double> chances = chances(strategy);
    Optional<Routing> asWritten = routing(chances, 1);
    if (jobClass.isClosed() && chances.keySet().removeIf(strategy.node().outline()::isSink)) {
      // JMT draws again when a job of a closed class picks a sink.
      return routing(chances, chances.values().stream().mapToDouble(Double::doubleValue).sum());
    }
    return asWritten;
  }

  private static Optional<Routing> routing(Map<String, Double> chances, double total) {
    if (chances.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Routing.Probabilistic(
            chances.keySet().stream().map(Route::new).toList(),
            chances.values().stream().map(chance -> chance / total).toList()));
  }

  /** Returns the probabilities other than 0, by the node that they lead to. */
  private static Map<String, Double> chances(Parameter strategy) {
    Node node = strategy.node();
    Map<String, Double> chances = new LinkedHashMap<>();
    for (Parameter entry : strategy.arguments(1).get(0).items()) {
      List<Parameter> pair = entry.arguments(2);
      String target = pair.get(0).text();
      double chance = pair.get(1).number();
      if (chance != 0 && !node.outline().targetsOf(node.name()).contains(target)) {
        throw entry.fault("routes to " + Text.quote(target) + " but is not connected to it");
      }
      if (chances.put(target, chance) != null) {
        throw entry.fault("has two probabilities for " + Text.quote(target));
      }
    }
    chances.values().removeIf(chance -> chance == 0);
    return chances;
  }
}
