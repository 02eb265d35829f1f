package dev.warpstep.models.internal.queueing.yaml;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.spec.Route;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Split;
import dev.warpstep.models.internal.queueing.time.Counts;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Where a class goes from the stations of one entry: the key "to", and those that go with it. */
final class Links {
  static final List<String> KEYS =
      List.of(
          "to", "toByLoad", "routing", "sample", "remember", "linkDelay", "tasksPerLink", "pick");
  static final Keywords LINK =
      new Keywords("station", "probability", "delay", "weight", "becomes", "tasks");

  /** The values of the key "routing". */
  enum Choice {
    RANDOM,
    ROUND_ROBIN,
    SHORTEST_QUEUE,
    LEAST_UTILIZATION,
    FREE_SERVER,
    SHORTEST_RESPONSE_TIME,
    FASTEST_SERVICE
  }

  /** The links that one name stands for, with what the file says about them. */
  private record Group(List<Route> routes, Fields settings) {}

  private final Function<String, Optional<Value>> settings;
  private final Scope scope;
  private final Choice choice;
  private final Distribution delay;
  private final Supplier<Optional<Routing>> exit = Suppliers.memoize(this::exit);

  Links(Function<String, Optional<Value>> settings, Scope scope) {
    this.settings = settings;
    this.scope = scope;
    choice =
        settings
            .apply("routing")
            .map(value -> Keywords.constant("routing", value, Choice.class))
            .orElse(Choice.RANDOM);
    delay =
        settings
            .apply("linkDelay")
            .map(scope.times()::read)
            .orElse(Distribution.Deterministic.ZERO);
    Stream.of("sample", "remember")
        .flatMap(key -> settings.apply(key).stream())
        .filter(unused -> choice != Choice.SHORTEST_QUEUE)
        .findAny()
        .ifPresent(
            value -> {
              throw value.fault("'sample' and 'remember' apply only to shortest-queue routing");
            });
  }

  /** Returns the routing of a member that has these successors within its generator. */
  Optional<Routing> routing(List<String> successors) {
    return successors.isEmpty()
        ? exit.get()
        : Optional.of(choosing(Lists.transform(successors, next -> new Route(next, delay))));
  }

  /** Returns how a member that is a fork splits its jobs. */
  Optional<Split> split(List<String> successors) {
    Counts usual = settings.apply("tasksPerLink").map(Links::tasks).orElse(Counts.ONE);
    Optional<Counts> picked = settings.apply("pick").map(Value::counts);
    List<Split.Branch> branches = new ArrayList<>();
    successors.forEach(next -> branches.add(new Split.Branch(new Route(next, delay), usual)));
    for (Group group :
        settings
            .apply("to")
            .filter(to -> successors.isEmpty())
            .map(this::groups)
            .orElse(List.of())) {
      if (group.settings().has("probability")) {
        throw group
            .settings()
            .get("probability")
            .fault("a fork takes no probabilities; give 'tasks' or 'pick'");
      }
      group.settings().refuse("weight"::equals, "to a fork");
      Counts tasks = group.settings().find("tasks").map(Value::counts).orElse(usual);
      group.routes().forEach(route -> branches.add(new Split.Branch(route, tasks)));
    }
    return branches.isEmpty() ? Optional.empty() : Optional.of(new Split(branches, picked));
  }

  private static Counts tasks(Value perLink) {
    Counts counts = perLink.counts();
    Checks.positive("the number of tasks per link", counts.most());
    return counts;
  }

  private Optional<Routing> exit() {
    Optional<Value> to = settings.apply("to");
    Optional<Value> byLoad = settings.apply("toByLoad");
    if (byLoad.isEmpty()) {
      return to.map(links -> links.checked(() -> routing(links)));
    } else if (to.isPresent() || choice != Choice.RANDOM) {
      throw byLoad.get().fault("'toByLoad' takes the place of 'to' and 'routing'");
    }
    return Optional.of(new Routing.ByLoad(byLoad.get().ranges(this::byChance)));
  }

  private Routing.Probabilistic byChance(Value to) {
    Routing routing = to.checked(() -> routing(to));
    int links = routing.routes().size();
    return routing instanceof Routing.Probabilistic chances
        ? chances
        : new Routing.Probabilistic(routing.routes(), Collections.nCopies(links, 1.0 / links));
  }

  private Routing routing(Value to) {
    List<Route> routes = new ArrayList<>();
    List<Double> probabilities = new ArrayList<>();
    List<Integer> weights = new ArrayList<>();
    for (Group group : groups(to)) {
      Fields link = group.settings();
      int count = group.routes().size();
      link.refuse("tasks"::equals, "except at a fork");
      link.refuse(
          key -> key.equals("weight") && choice != Choice.ROUND_ROBIN,
          "except to round-robin routing");
      routes.addAll(group.routes());
      weights.addAll(Collections.nCopies(count, link.find("weight").map(Value::whole).orElse(1)));
      link.find("probability")
          .ifPresent(
              chance -> probabilities.addAll(Collections.nCopies(count, chance.number() / count)));
    }
    if (probabilities.isEmpty()) {
      return choice == Choice.ROUND_ROBIN
          ? Routing.weightedRoundRobin(routes, weights)
          : choosing(routes);
    } else if (probabilities.size() < routes.size()) {
      throw to.fault("give a probability for every link, or for none");
    } else if (choice != Choice.RANDOM) {
      throw to.fault(Labels.of(choice) + " routing takes no probabilities");
    }
    return new Routing.Probabilistic(routes, probabilities);
  }

  private Routing choosing(List<Route> routes) {
    return switch (choice) {
      case RANDOM -> new Routing.Random(routes);
      case ROUND_ROBIN -> new Routing.RoundRobin(routes);
      default ->
          new Routing.ByState(
              routes,
              Routing.Criterion.valueOf(choice.name()),
              settings.apply("sample").map(Value::whole).orElse(Integer.MAX_VALUE),
              settings.apply("remember").map(Value::isTrue).orElse(false));
    };
  }

  private List<Group> groups(Value to) {
    List<Group> groups = new ArrayList<>();
    if (to instanceof Value.Mapping) {
      to.entries()
          .forEach(
              (name, value) -> {
                Fields link = Fields.orShort(value, "probability", LINK);
                link.refuse("station"::equals, "to a link that its key names");
                groups.add(group(name, link, value));
              });
    } else {
      for (Value item : to.oneOrMore()) {
        Fields link =
            new Fields(
                item instanceof Value.Mapping
                    ? item
                    : new Value.Mapping(item.place(), Map.of("station", item)),
                LINK);
        groups.add(group(link.get("station").text(), link, item));
      }
    }
    return groups;
  }

  private Group group(String name, Fields link, Value cause) {
    List<String> stations = scope.directory().resolve(name, cause.place());
    scope.directory().spend(stations.size(), cause);
    Distribution time = link.find("delay").map(scope.times()::read).orElse(delay);
    Optional<String> becomes = link.find("becomes").map(scope::classIn);
    return new Group(Lists.transform(stations, station -> new Route(station, time, becomes)), link);
  }
}
