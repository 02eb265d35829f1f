package dev.warpstep.models.internal.queueing.yaml;

import com.google.common.collect.Lists;
import dev.warpstep.models.internal.queueing.spec.Distribution;
import dev.warpstep.models.internal.queueing.spec.Route;
import dev.warpstep.models.internal.queueing.spec.Routing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Where a class goes from the stations of one entry: the keys "to", "routing" and "linkDelay". */
final class Links {
  static final Keywords LINK = new Keywords("probability", "delay");

  /** The values of the key "routing". */
  enum Choice {
    RANDOM,
    ROUND_ROBIN
  }

  private final NameIndex directory;
  private final Choice choice;
  private final Distribution delay;
  private final Optional<Routing> exit;

  Links(Function<String, Optional<Value>> settings, NameIndex directory) {
    this.directory = directory;
    choice =
        settings
            .apply("routing")
            .map(value -> Keywords.constant("routing", value, Choice.class))
            .orElse(Choice.RANDOM);
    delay = settings.apply("linkDelay").map(Times::read).orElse(Distribution.Deterministic.ZERO);
    exit = settings.apply("to").map(to -> to.checked(() -> exit(to)));
  }

  /** Returns the routing of a member that has these successors within its generator. */
  Optional<Routing> routing(List<String> successors) {
    if (successors.isEmpty()) {
      return exit;
    }
    return Optional.of(evenly(successors.stream().map(next -> new Route(next, delay)).toList()));
  }

  private Routing evenly(List<Route> routes) {
    return choice == Choice.RANDOM ? new Routing.Random(routes) : new Routing.RoundRobin(routes);
  }

  private Routing exit(Value to) {
    if (to instanceof Value.Mapping) {
      return detailed(to);
    }
    List<Value> names = to instanceof Value.Sequence ? to.items() : List.of(to);
    return evenly(
        names.stream().flatMap(name -> routes(name.text(), delay, name).stream()).toList());
  }

  private Routing detailed(Value to) {
    List<Route> routes = new ArrayList<>();
    List<Double> probabilities = new ArrayList<>();
    for (Map.Entry<String, Value> entry : to.entries().entrySet()) {
      Value value = entry.getValue();
      boolean bare = value instanceof Value.Scalar && !value.isBlank();
      Fields link =
          new Fields(
              bare ? new Value.Mapping(value.place(), Map.of("probability", value)) : value, LINK);
      List<Route> more =
          routes(entry.getKey(), link.find("delay").map(Times::read).orElse(delay), value);
      routes.addAll(more);
      if (link.has("probability")) {
        probabilities.addAll(
            Collections.nCopies(more.size(), link.number("probability") / more.size()));
      }
    }
    if (probabilities.isEmpty()) {
      return evenly(routes);
    }
    if (probabilities.size() < routes.size()) {
      throw to.fault("give a probability for every link, or for none");
    }
    if (choice == Choice.ROUND_ROBIN) {
      throw to.fault("round-robin routing takes no probabilities");
    }
    return new Routing.Probabilistic(routes, probabilities);
  }

  private List<Route> routes(String name, Distribution time, Value cause) {
    List<String> stations = directory.resolve(name, cause.place());
    directory.spend(stations.size(), cause);
    return Lists.transform(stations, station -> new Route(station, time));
  }
}
