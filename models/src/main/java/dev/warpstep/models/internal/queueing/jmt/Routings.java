package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Route;
import dev.warpstep.models.internal.queueing.spec.Routing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads JMT's Router section. A class with nowhere to go gets no routing. */
final class Routings {
  private static final String DISABLED = "DisabledRoutingStrategy";

  private Routings() {}

  static PerClass<Routing> read(Section router) {
    return PerClass.of(router.takeRequired("RoutingStrategy").perClass(Routings::routing));
  }

  /** In JMT, a job whose routing is disabled stays on its server. */
  static PerClass<Routing> atQueue(Section router) {
    return PerClass.of(
        router
            .takeRequired("RoutingStrategy")
            .perClass(
                (jobClass, strategy) ->
                    strategy.type().equals(DISABLED)
                        ? Optional.of(new Routing.Nowhere())
                        : routing(jobClass, strategy)));
  }

  private static Optional<Routing> routing(JobClass jobClass, Parameter strategy) {
    Optional<List<Route>> links =
        Optional.of(strategy.node().links()).filter(all -> !all.isEmpty());
    return switch (strategy.type()) {
      case DISABLED -> Optional.empty();
      case "RandomStrategy" -> links.map(Routing.Random::new);
      case "RoundRobinStrategy" -> links.map(Routing.RoundRobin::new);
      case "EmpiricalStrategy" -> strategy.checked(() -> probabilistic(jobClass, strategy));
      case "WeightedRoundRobinStrategy" -> strategy.checked(() -> weighted(strategy));
      case "LoadDependentRoutingStrategy" ->
          Optional.of(new Routing.ByLoad(strategy.ranges(Routings::atLoads)));
      case "ClassSwitchRoutingStrategy" -> strategy.checked(() -> switching(strategy));
      case "PowerOfKRoutingStrategy" ->
          links.map(routes -> strategy.checked(() -> powerOfK(routes, strategy.arguments(2))));
      default -> {
        Routing.Criterion criterion = criterion(strategy);
        yield links.map(routes -> new Routing.ByState(routes, criterion));
      }
    };
  }

  /** JMT rounds the utilization of several servers down, so it only asks whether one is free. */
  private static Routing.Criterion criterion(Parameter strategy) {
    return switch (strategy.type()) {
      case "ShortestQueueLengthRoutingStrategy" -> Routing.Criterion.SHORTEST_QUEUE;
      case "LeastUtilizationRoutingStrategy" -> Routing.Criterion.FREE_SERVER;
      case "ShortestResponseTimeRoutingStrategy" -> Routing.Criterion.SHORTEST_RESPONSE_TIME;
      case "FastestServiceRoutingStrategy" -> Routing.Criterion.FASTEST_SERVICE;
      default -> throw strategy.unsupportedType("routing strategy");
    };
  }

  private static Routing powerOfK(List<Route> routes, List<Parameter> values) {
    return new Routing.ByState(
        routes, Routing.Criterion.SHORTEST_QUEUE, values.get(0).whole(), values.get(1).isTrue());
  }

  private static Optional<Routing> weighted(Parameter strategy) {
    Map<String, Integer> weights = new HashMap<>();
    strategy
        .entries()
        .forEach(
            entry ->
                weights.put(entry.arguments(2).get(0).target(), entry.arguments(2).get(1).whole()));
    List<Route> routes = strategy.node().links();
    return weights.values().stream().allMatch(weight -> weight == 0)
        ? Optional.empty()
        : Optional.of(
            Routing.weightedRoundRobin(
                routes,
                routes.stream().map(route -> weights.getOrDefault(route.to(), 0)).toList()));
  }

  private static Routing.Probabilistic atLoads(Parameter range) {
    Map<String, Double> chances = chances(range.arguments(2).get(1).items());
    return new Routing.Probabilistic(
        chances.keySet().stream().map(Route::new).toList(), List.copyOf(chances.values()));
  }

  /** An entry is a node, its probability, and the probability of each class there. */
  private static Optional<Routing> switching(Parameter strategy) {
    List<Route> routes = new ArrayList<>();
    List<Double> chances = new ArrayList<>();
    for (Parameter entry : strategy.entries()) {
      List<Parameter> values = entry.arguments(3);
      if (values.get(2).items().isEmpty() && values.get(1).number() != 0) {
        throw entry.fault("routes to " + Text.quote(values.get(0).text()) + " with no class");
      }
      for (Parameter pair : values.get(2).items()) {
        double chance = values.get(1).number() * pair.arguments(2).get(1).number();
        if (chance != 0) {
          routes.add(
              new Route(values.get(0).target()).becoming(pair.arguments(2).get(0).className()));
          chances.add(chance);
        }
      }
    }
    return routes.isEmpty()
        ? Optional.empty()
        : Optional.of(new Routing.Probabilistic(routes, chances));
  }

  private static Optional<Routing> probabilistic(JobClass jobClass, Parameter strategy) {
    Map<String, Double> chances = chances(strategy.entries());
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
  private static Map<String, Double> chances(List<Parameter> entries) {
    Map<String, Double> chances = new LinkedHashMap<>();
    for (Parameter entry : entries) {
      List<Parameter> pair = entry.arguments(2);
      double chance = pair.get(1).number();
      String target = chance == 0 ? pair.get(0).text() : pair.get(0).target();
      if (chances.put(target, chance) != null) {
        throw entry.fault("has two probabilities for " + Text.quote(target));
      }
    }
    chances.values().removeIf(chance -> chance == 0);
    return chances;
  }
}
