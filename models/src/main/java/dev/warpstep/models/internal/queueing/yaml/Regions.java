package dev.warpstep.models.internal.queueing.yaml;

import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a finite-capacity region. */
final class Regions {
  static final Keywords LIMIT = new Keywords("classes", "capacity", "memory");

  private static final Keywords RULES = new Keywords("drop", "wait");

  private Regions() {}

  static Region read(String name, Settings settings) {
    Scope scope = settings.scope;
    List<Region.Limit> limits = new ArrayList<>();
    addLimits(settings.common, List.of(), limits);
    settings.byClass.forEach((jobClass, own) -> addLimits(own, List.of(jobClass), limits));
    for (Value group : settings.common.find("limits").map(Value::items).orElse(List.of())) {
      Fields fields = new Fields(group, LIMIT);
      addLimits(
          fields, fields.get("classes").oneOrMore().stream().map(scope::classIn).toList(), limits);
    }
    PerClass<Boolean> drops = settings.perClass("whenFull", rule -> !waits(rule));
    return new Region(
        name,
        settings.common.get("stations").oneOrMore().stream()
            .flatMap(member -> scope.directory().members(member.text(), member.place()).stream())
            .toList(),
        limits,
        settings.perClass("weight", Value::number),
        settings.perClass("size", Value::number),
        new PerClass<>(drops.byClass(), drops.others().or(() -> Optional.of(true))));
  }

  static boolean waits(Value rule) {
    return RULES.match("rule", rule.text(), rule.place()).equals("wait");
  }

  private static void addLimits(Fields fields, List<String> classes, List<Region.Limit> limits) {
    fields
        .find("capacity")
        .ifPresent(most -> limits.add(new Region.Limit(classes, false, most.number())));
    fields
        .find("memory")
        .ifPresent(most -> limits.add(new Region.Limit(classes, true, most.number())));
  }
}
