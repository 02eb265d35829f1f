package dev.warpstep.models.internal.queueing.yaml;

import com.google.common.collect.Maps;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.Impatience;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.ServerPool;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/** Reads the settings of a queue. */
final class Queues {
  static final Keywords BATCH = new Keywords("least", "most");

  static final Keywords SERVER_TYPE = new Keywords("servers", "service", "perClass");

  private Queues() {}

  /** Returns what makes a queue from its name and routing. */
  static BiFunction<String, PerClass<Routing>, Station> template(Settings settings) {
    Optional<ServerPool> pool = pool(settings);
    PerClass<Distribution> service =
        pool.map(ServerPool::typicalService)
            .orElseGet(() -> settings.requiredTimes("service", StationType.QUEUE));
    settings.refuseByClass(Set.of("capacity", "discipline")::contains, "to one class at a queue");
    int servers = pool.map(ServerPool::servers).orElseGet(() -> settings.whole("servers", 1));
    Discipline discipline = settings.constant("discipline", "discipline", Discipline.FCFS);
    Capacity capacity = capacity(settings);
    if (!discipline.isWeighted()) {
      settings.refuse("weight"::equals, "without a discipline that shares by weights");
    }
    PerClass<Double> weights = settings.perClass("weight", Value::number);
    Impatience impatience = impatience(settings, capacity);
    Station.Batches batches =
        settings
            .common
            .find("batchService")
            .map(size -> size.checked(() -> batches(size)))
            .orElse(Station.Batches.NONE);
    return (name, routing) ->
        new Station.Queue(
            name,
            servers,
            discipline,
            capacity,
            service,
            routing,
            weights,
            impatience,
            batches,
            pool);
  }

  private static Optional<ServerPool> pool(Settings settings) {
    Optional<Value> given = settings.common.find("serverTypes");
    List<ServerPool.Type> types = new ArrayList<>();
    if (given.isPresent()) {
      settings.refuse(Set.of("servers", "service")::contains, "beside 'serverTypes'");
      given
          .get()
          .entries()
          .forEach(
              (name, value) ->
                  types.add(
                      type(
                          name,
                          new Settings(
                              value,
                              new Fields(value, SERVER_TYPE),
                              new Keywords("service"),
                              settings.scope))));
    } else {
      settings.refuse("assignment"::equals, "without 'serverTypes'");
      if (!settings.anyHas("serversPerJob")) {
        return Optional.empty();
      }
      types.add(type("servers", settings));
    }
    return Optional.of(
        new ServerPool(
            types,
            settings.perClass("serversPerJob", Value::whole),
            settings.constant("assignment", "assignment", ServerPool.Assignment.IN_ORDER)));
  }

  private static ServerPool.Type type(String name, Settings settings) {
    return new ServerPool.Type(
        name, settings.whole("servers", 1), settings.requiredTimes("service", StationType.QUEUE));
  }

  private static Capacity capacity(Settings settings) {
    if (!settings.common.has("capacity")) {
      settings.refuse("whenFull"::equals, "without a capacity");
      return Capacity.UNLIMITED;
    }
    Value jobs = settings.common.get("capacity");
    PerClass<Capacity.WhenFull> rules =
        settings.perClass(
            "whenFull", rule -> Keywords.constant("rule", rule, Capacity.WhenFull.class));
    return jobs.checked(
        () ->
            Capacity.of(
                jobs.whole(),
                Maps.toMap(
                    settings.scope.classes(),
                    jobClass -> rules.get(jobClass).orElse(Capacity.WhenFull.DROP))));
  }

  private static Impatience impatience(Settings settings, Capacity capacity) {
    if (!capacity.retries()) {
      settings.refuse("retrial"::equals, "without 'whenFull: retry'");
    }
    if (!settings.anyHas("balking")) {
      settings.refuse("balkingByPriority"::equals, "without 'balking'");
    }
    boolean byPriority = settings.common.find("balkingByPriority").map(Value::isTrue).orElse(false);
    return new Impatience(
        settings.perClass(
            "balking",
            chances -> new Impatience.Balking(chances.ranges(Value::number), byPriority)),
        settings.times("patience"),
        settings.times("retrial"));
  }

  private static Station.Batches batches(Value size) {
    if (size instanceof Value.Scalar) {
      return new Station.Batches(size.whole(), size.whole());
    }
    Fields bounds = new Fields(size, BATCH);
    return new Station.Batches(
        bounds.find("least").map(Value::whole).orElse(1),
        bounds.find("most").map(Value::whole).orElse(Integer.MAX_VALUE));
  }
}
