package dev.warpstep.models.internal.queueing.yaml;

import com.google.common.collect.Iterables;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Place;
import dev.warpstep.models.internal.queueing.spec.Transition;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads places and transitions. */
final class Nets {
  static final Keywords MODE =
      new Keywords("takes", "unless", "gives", "time", "servers", "priority", "weight");

  private static final String ONLY_MODE = "mode";

  private Nets() {}

  static Place place(String name, Settings settings) {
    PerClass<Boolean> waits = settings.perClass("whenFull", Regions::waits);
    boolean allHaveRule =
        settings.scope.classes().stream().allMatch(jobClass -> waits.get(jobClass).isPresent());
    return new Place(
        name,
        settings.whole("capacity", Integer.MAX_VALUE),
        PerClass.of(settings.perClass("capacity", Value::whole).byClass()),
        allHaveRule ? waits : new PerClass<>(waits.byClass(), Optional.of(false)),
        settings.perClass(
            "discipline", order -> Keywords.constant("discipline", order, Discipline.class)));
  }

  static Transition transition(String name, Settings settings) {
    Optional<Value> modes = settings.common.find("modes");
    if (modes.isEmpty()) {
      return new Transition(name, List.of(mode(ONLY_MODE, settings.common, settings.scope)));
    }
    settings.refuse(MODE.words()::contains, "beside 'modes'");
    return new Transition(
        name,
        modes.get().entries().entrySet().stream()
            .map(
                mode ->
                    mode.getValue()
                        .checked(
                            () ->
                                mode(
                                    mode.getKey(),
                                    new Fields(mode.getValue(), MODE),
                                    settings.scope)))
            .toList());
  }

  private static Transition.Mode mode(String name, Fields fields, Scope scope) {
    return new Transition.Mode(
        name,
        arcs(fields.find("takes"), scope),
        arcs(fields.find("unless"), scope),
        arcs(fields.find("gives"), scope),
        fields.find("time").map(scope.times()::read).orElse(Distribution.Deterministic.ZERO),
        fields
            .find("servers")
            .map(
                count ->
                    count.text().equalsIgnoreCase("unlimited") ? Integer.MAX_VALUE : count.whole())
            .orElse(1),
        fields.find("priority").map(Value::whole).orElse(0),
        fields.find("weight").map(Value::number).orElse(1.0));
  }

  /** Reads names, which stand for one job each, or a mapping from names to numbers of jobs. */
  private static List<Transition.Arc> arcs(Optional<Value> given, Scope scope) {
    Map<String, Value> counts = new LinkedHashMap<>();
    if (given.isPresent() && given.get() instanceof Value.Mapping) {
      counts.putAll(given.get().entries());
    } else {
      for (Value name : given.map(Value::oneOrMore).orElse(List.of())) {
        if (counts.put(name.text(), new Value.Scalar(name.place(), "1")) != null) {
          throw Fields.doubled(name.text(), name.place());
        }
      }
    }
    List<Transition.Arc> arcs = new ArrayList<>();
    counts.forEach(
        (name, count) -> {
          for (String station : scope.directory().resolve(name, count.place())) {
            scope.directory().spend(1, count);
            byClass(count, scope)
                .forEach((jobClass, jobs) -> arcs.add(new Transition.Arc(station, jobClass, jobs)));
          }
        });
    return arcs;
  }

  private static Map<String, Integer> byClass(Value count, Scope scope) {
    if (count instanceof Value.Mapping) {
      return scope.byClass(count, Value::whole);
    } else if (scope.classes().size() > 1) {
      throw count.fault(
          "with several classes an arc must name its own, as in {buffer: {small: 1}}");
    }
    return Map.of(Iterables.getOnlyElement(scope.classes()), count.whole());
  }
}
