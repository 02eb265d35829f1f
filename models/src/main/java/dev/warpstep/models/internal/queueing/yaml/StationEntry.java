package dev.warpstep.models.internal.queueing.yaml;

import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.models.internal.queueing.spec.Cache;
import dev.warpstep.models.internal.queueing.spec.InitialJobs;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Quorum;
import dev.warpstep.models.internal.queueing.spec.Route;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Split;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Counts;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One entry under "stations": a station, or a generator of many that are alike. */
final class StationEntry {
  static final Keywords CLASS_KEYS =
      new Keywords(
              "arrivals",
              "batchArrivals",
              "service",
              "weight",
              "jobs",
              "becomes",
              "balking",
              "patience",
              "retrial",
              "serversPerJob",
              "quorum",
              "items",
              "zipf",
              "onMiss",
              "capacity",
              "memory",
              "size",
              "whenFull",
              "discipline")
          .and(new Keywords(Links.KEYS.toArray(String[]::new)));
  static final Keywords KEYS =
      new Keywords(
              "type",
              "servers",
              "perClass",
              "log",
              "balkingByPriority",
              "batchService",
              "serverTypes",
              "assignment",
              "replacement",
              "stations",
              "limits",
              "modes")
          .and(CLASS_KEYS)
          .and(Nets.MODE)
          .and(EntryTopology.GENERATORS);

  /** Makes a member, from its name and the members that it sends to. */
  private interface Template extends BiFunction<String, List<String>, Station> {}

  private final Settings settings;
  private final Scope scope;
  private final StationType type;
  private final EntryTopology layout;

  /** Checks the keys, and enters the names in the directory. */
  StationEntry(String name, Value entry, Scope scope) {
    this.scope = scope;
    settings = new Settings(entry, Fields.orShort(entry, "type", KEYS), CLASS_KEYS, scope);
    type =
        settings.constant(
            "type", "type", settings.anyHas("arrivals") ? StationType.SOURCE : StationType.QUEUE);
    layout = EntryTopology.read(name, settings.common);
    refuseUselessKeys();
    scope.directory().add(name, layout, entry);
  }

  boolean isSource() {
    return type == StationType.SOURCE;
  }

  /** Returns the names of the stations whose arrivals are logged. */
  List<String> logged() {
    return settings
        .common
        .find("log")
        .filter(Value::isTrue)
        .map(on -> layout.members())
        .orElse(List.of());
  }

  /** Returns the names of the stations that can be full. */
  List<String> limited() {
    boolean hasLimit =
        type == StationType.REGION || (type.takes("whenFull") && settings.anyHas("capacity"));
    return hasLimit ? layout.members() : List.of();
  }

  /** Returns whether the entry leaves open what becomes of a class's job that finds no room. */
  boolean lacksRuleFor(String jobClass) {
    Fields own = settings.byClass.get(jobClass);
    return !settings.common.has("whenFull") && (own == null || !own.has("whenFull"));
  }

  /** Returns the stations, once the directory holds every name. */
  List<Station> stations() {
    return settings.entry.checked(
        () -> {
          Template template = template();
          return IntStream.range(0, layout.size())
              .mapToObj(i -> template.apply(layout.name().apply(i), layout.successors(i)))
              .toList();
        });
  }

  List<InitialJobs> initialJobs() {
    List<InitialJobs> jobs = new ArrayList<>();
    PerClass<Value> counts = settings.perClass("jobs", Function.identity());
    for (String jobClass :
        counts.others().isPresent() ? scope.classes() : counts.byClass().keySet()) {
      Value count = counts.get(jobClass).orElseThrow();
      int each = count.whole();
      scope.directory().spend(layout.size(), count);
      for (int i = 0; i < layout.size() && each != 0; i++) {
        String station = layout.name().apply(i);
        jobs.add(count.checked(() -> new InitialJobs(station, jobClass, each)));
      }
    }
    return jobs;
  }

  private void refuseUselessKeys() {
    boolean generates = type != StationType.REGION && type != StationType.TRANSITION;
    settings.refuse(
        key ->
            !type.takes(key)
                && !key.equals("type")
                && !(generates && EntryTopology.GENERATORS.words().contains(key)),
        "to a " + Labels.of(type));
    if (type == StationType.PLACE) {
      settings.refuse(
          key -> EntryTopology.GENERATORS.words().contains(key) && !key.equals("parallel"),
          "to a place, which has no links");
    } else if (type == StationType.FORK || type == StationType.CACHE) {
      settings.refuseByClass("capacity"::equals, "to one class at a " + Labels.of(type));
    }
    if (!layout.hasExit()) {
      settings.refuse(
          Set.of("to", "toByLoad")::contains, "to a ring or torus, which jobs never leave");
    }
  }

  /** Reads once what all members share. */
  private Template template() {
    return switch (type) {
      case QUEUE -> routed(Queues.template(settings));
      case DELAY -> {
        PerClass<Distribution> service = settings.requiredTimes("service", type);
        yield routed((name, routing) -> new Station.Delay(name, service, routing));
      }
      case SOURCE -> {
        PerClass<Distribution> arrivals = settings.requiredTimes("arrivals", type);
        PerClass<Counts> batches = settings.perClass("batchArrivals", Value::counts);
        yield routed((name, routing) -> new Station.Source(name, arrivals, routing, batches));
      }
      case CLASS_SWITCH -> {
        Map<String, Map<String, Double>> matrix = matrix();
        yield routed((name, routing) -> new Station.ClassSwitch(name, matrix, routing));
      }
      case FORK -> fork();
      case JOIN, SEMAPHORE -> {
        PerClass<Quorum> quorums = settings.perClass("quorum", this::quorum);
        yield routed(
            (name, routing) ->
                new Station.Join(name, routing, quorums, type == StationType.SEMAPHORE));
      }
      case CACHE -> cache();
      case REGION -> (name, next) -> Regions.read(name, settings);
      case PLACE -> (name, next) -> Nets.place(name, settings);
      case TRANSITION -> (name, next) -> Nets.transition(name, settings);
      case SINK -> (name, next) -> new Station.Sink(name);
    };
  }

  private Template routed(BiFunction<String, PerClass<Routing>, Station> station) {
    PerClass<Links> links = links();
    return (name, next) ->
        station.apply(name, counted(links.map(own -> own.routing(next)), Routing::routes));
  }

  private Template fork() {
    if (!settings.anyHas("to") && layout.hasExit()) {
      throw settings.entry.fault("the key 'to' is missing");
    }
    PerClass<Links> links = links();
    int room = settings.whole("capacity", Integer.MAX_VALUE);
    return (name, next) ->
        new Station.Fork(name, counted(links.map(own -> own.split(next)), Split::routes), room);
  }

  private PerClass<Links> links() {
    return settings.perClass(Links.KEYS, keys -> Optional.of(new Links(keys, scope)));
  }

  private <T> PerClass<T> counted(PerClass<T> ways, Function<T, List<Route>> routes) {
    long parts =
        (long) settings.byClass.size() + ways.others().map(routes).map(List::size).orElse(0);
    for (T way : ways.byClass().values()) {
      parts += routes.apply(way).size();
    }
    scope.directory().spend(parts, settings.entry);
    return ways;
  }

  private Quorum quorum(Value tasks) {
    return tasks instanceof Value.Mapping
        ? Quorum.guard(scope.byClass(tasks, Value::whole))
        : Quorum.of(tasks.whole());
  }

  private Template cache() {
    int size = settings.common.get("capacity").whole();
    Cache.Replacement replacement =
        settings.constant("replacement", "replacement", Cache.Replacement.LRU);
    PerClass<Cache.Requests> requests =
        settings.perClass(
            List.of("items", "zipf", "onMiss"),
            keys ->
                keys.apply("onMiss")
                    .map(
                        onMiss ->
                            new Cache.Requests(
                                keys.apply("items")
                                    .orElseThrow(() -> onMiss.fault("the key 'items' is missing"))
                                    .whole(),
                                keys.apply("zipf").map(Value::number).orElse(0.0),
                                scope.classIn(onMiss))));
    if (requests.isEmpty()) {
      throw settings.entry.fault("a cache needs the key 'onMiss'");
    }
    return routed((name, routing) -> new Cache(name, size, replacement, requests, routing));
  }

  private Map<String, Map<String, Double>> matrix() {
    PerClass<Map<String, Double>> rows = settings.perClass("becomes", this::row);
    Map<String, Map<String, Double>> matrix = new LinkedHashMap<>();
    scope
        .classes()
        .forEach(jobClass -> rows.get(jobClass).ifPresent(row -> matrix.put(jobClass, row)));
    scope
        .directory()
        .spend(layout.size() * matrix.values().stream().mapToLong(Map::size).sum(), settings.entry);
    return matrix;
  }

  private Map<String, Double> row(Value becomes) {
    return becomes instanceof Value.Scalar
        ? Map.of(scope.classIn(becomes), 1.0)
        : scope.byClass(becomes, Value::number);
  }
}
