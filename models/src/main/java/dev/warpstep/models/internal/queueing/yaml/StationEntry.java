package dev.warpstep.models.internal.queueing.yaml;

import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.Distribution;
import dev.warpstep.models.internal.queueing.spec.InitialJobs;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/** One entry under "stations": a station, or a generator of many that are alike. */
final class StationEntry {
  static final Keywords CLASS_KEYS =
      new Keywords(
          "arrivals", "service", "weight", "jobs", "becomes", "to", "routing", "linkDelay");
  static final Keywords KEYS =
      new Keywords(
              "type", "servers", "discipline", "capacity", "whenFull", "tasksPerLink", "perClass")
          .and(CLASS_KEYS)
          .and(EntryTopology.GENERATORS);

  private static final List<String> LINK_KEYS = List.of("to", "routing", "linkDelay");

  private final Value entry;
  private final Set<String> classes;
  private final NameIndex directory;
  private final Fields fields;
  private final Map<String, Fields> byClass = new LinkedHashMap<>();
  private final StationType type;
  private final EntryTopology layout;

  /** Checks the keys, and enters the names in the directory. */
  StationEntry(String name, Value entry, Set<String> classes, NameIndex directory) {
    this.entry = entry;
    this.classes = classes;
    this.directory = directory;
    boolean typeAlone = entry instanceof Value.Scalar && !entry.isBlank();
    fields =
        new Fields(
            typeAlone ? new Value.Mapping(entry.place(), Map.of("type", entry)) : entry, KEYS);
    fields
        .find("perClass")
        .map(Value::entries)
        .orElse(Map.of())
        .forEach(
            (jobClass, value) ->
                byClass.put(known(jobClass, value), new Fields(value, CLASS_KEYS)));
    type =
        fields
            .find("type")
            .map(value -> Keywords.constant("type", value, StationType.class))
            .orElse(anyHas("arrivals") ? StationType.SOURCE : StationType.QUEUE);
    layout = EntryTopology.read(name, fields);
    refuseUselessKeys();
    directory.add(name, layout, entry);
  }

  boolean isSource() {
    return type == StationType.SOURCE;
  }

  /** Returns the stations, once the directory holds every name. */
  List<Station> stations() {
    return entry.checked(() -> members(template()));
  }

  List<InitialJobs> initialJobs() {
    List<InitialJobs> jobs = new ArrayList<>();
    PerClass<Value> counts = perClass("jobs", Function.identity());
    for (String jobClass : counts.others().isPresent() ? classes : counts.byClass().keySet()) {
      Value count = counts.get(jobClass).orElseThrow();
      int each = count.whole();
      directory.spend(layout.size(), count);
      for (int i = 0; i < layout.size() && each != 0; i++) {
        String station = layout.name().apply(i);
        jobs.add(count.checked(() -> new InitialJobs(station, jobClass, each)));
      }
    }
    return jobs;
  }

  private void refuseUselessKeys() {
    refuse(
        key ->
            !type.takes(key)
                && !key.equals("type")
                && !EntryTopology.GENERATORS.words().contains(key),
        "to a " + Labels.of(type));
    if (!layout.hasExit()) {
      refuse("to"::equals, "to a ring or torus, which jobs never leave");
    }
    if (!fields.has("capacity")) {
      fields.refuse("whenFull"::equals, "without a capacity");
    }
    if (type == StationType.FORK) {
      byClass.values().forEach(own -> own.refuse(LINK_KEYS::contains, "to one class at a fork"));
    }
  }

  private void refuse(Predicate<String> useless, String reason) {
    fields.refuse(useless, reason);
    byClass.values().forEach(own -> own.refuse(useless, reason));
  }

  private List<Station> members(BiFunction<String, PerClass<Routing>, Station> template) {
    Links shared = new Links(fields::find, directory);
    Map<String, Links> own = new LinkedHashMap<>();
    byClass.forEach(
        (jobClass, settings) -> {
          if (LINK_KEYS.stream().anyMatch(settings::has)) {
            own.put(
                jobClass,
                new Links(key -> settings.find(key).or(() -> fields.find(key)), directory));
          }
        });
    List<Station> stations = new ArrayList<>();
    for (int i = 0; i < layout.size(); i++) {
      stations.add(
          template.apply(layout.name().apply(i), routing(layout.successors(i), shared, own)));
    }
    return stations;
  }

  private PerClass<Routing> routing(List<String> successors, Links shared, Map<String, Links> own) {
    Map<String, Routing> routings = new LinkedHashMap<>();
    own.forEach(
        (jobClass, links) ->
            links.routing(successors).ifPresent(routing -> routings.put(jobClass, routing)));
    Optional<Routing> others = shared.routing(successors);
    long links = others.map(routing -> routing.routes().size()).orElse(0);
    for (Routing routing : routings.values()) {
      links += routing.routes().size();
    }
    directory.spend(links + byClass.size(), entry);
    return new PerClass<>(routings, others);
  }

  /** Reads once what all members share, and returns what makes one from its name and routing. */
  private BiFunction<String, PerClass<Routing>, Station> template() {
    return switch (type) {
      case QUEUE -> {
        int servers = fields.find("servers").map(Value::whole).orElse(1);
        Discipline discipline =
            fields
                .find("discipline")
                .map(value -> Keywords.constant("discipline", value, Discipline.class))
                .orElse(Discipline.FCFS);
        Capacity capacity = fields.find("capacity").map(this::capacity).orElse(Capacity.UNLIMITED);
        PerClass<Distribution> service = times("service");
        if (!discipline.isWeighted()) {
          refuse("weight"::equals, "without a discipline that shares by weights");
        }
        PerClass<Double> weights = perClass("weight", Value::number);
        yield (name, routing) ->
            new Station.Queue(name, servers, discipline, capacity, service, routing, weights);
      }
      case DELAY -> {
        PerClass<Distribution> service = times("service");
        yield (name, routing) -> new Station.Delay(name, service, routing);
      }
      case SOURCE -> {
        PerClass<Distribution> arrivals = times("arrivals");
        yield (name, routing) -> new Station.Source(name, arrivals, routing);
      }
      case CLASS_SWITCH -> {
        Map<String, Map<String, Double>> matrix = matrix();
        yield (name, routing) -> new Station.ClassSwitch(name, matrix, routing);
      }
      case FORK -> this::fork;
      case JOIN -> Station.Join::new;
      case SINK -> (name, routing) -> new Station.Sink(name);
    };
  }

  private Station fork(String name, PerClass<Routing> routing) {
    Routing links = routing.others().orElseThrow(() -> entry.fault("the key 'to' is missing"));
    if (links instanceof Routing.Probabilistic) {
      throw fields.get("to").fault("a fork uses all its links, and takes no probabilities");
    }
    return new Station.Fork(
        name, links.routes(), fields.find("tasksPerLink").map(Value::whole).orElse(1));
  }

  private Capacity capacity(Value jobs) {
    Capacity.WhenFull whenFull =
        fields
            .find("whenFull")
            .map(value -> Keywords.constant("rule", value, Capacity.WhenFull.class))
            .orElse(Capacity.WhenFull.DROP);
    return jobs.checked(() -> new Capacity(jobs.whole(), whenFull));
  }

  private Map<String, Map<String, Double>> matrix() {
    PerClass<Map<String, Double>> rows = perClass("becomes", this::row);
    Map<String, Map<String, Double>> matrix = new LinkedHashMap<>();
    classes.forEach(jobClass -> rows.get(jobClass).ifPresent(row -> matrix.put(jobClass, row)));
    directory.spend(layout.size() * matrix.values().stream().mapToLong(Map::size).sum(), entry);
    return matrix;
  }

  private Map<String, Double> row(Value becomes) {
    if (becomes instanceof Value.Scalar) {
      return Map.of(known(becomes.text(), becomes), 1.0);
    }
    Map<String, Double> row = new LinkedHashMap<>();
    becomes
        .entries()
        .forEach((jobClass, chance) -> row.put(known(jobClass, chance), chance.number()));
    return row;
  }

  private PerClass<Distribution> times(String key) {
    if (!anyHas(key)) {
      throw entry.fault("a " + Labels.of(type) + " needs the key '" + key + "'");
    }
    return perClass(key, Times::read);
  }

  private <T> PerClass<T> perClass(String key, Function<Value, T> read) {
    Map<String, T> values = new LinkedHashMap<>();
    byClass.forEach(
        (jobClass, own) ->
            own.find(key).ifPresent(value -> values.put(jobClass, read.apply(value))));
    return new PerClass<>(values, fields.find(key).map(read));
  }

  private boolean anyHas(String key) {
    return fields.has(key) || byClass.values().stream().anyMatch(own -> own.has(key));
  }

  private String known(String jobClass, Value cause) {
    if (!classes.contains(jobClass)) {
      throw Keywords.unknown("class", jobClass, classes, cause.place());
    }
    return jobClass;
  }
}
