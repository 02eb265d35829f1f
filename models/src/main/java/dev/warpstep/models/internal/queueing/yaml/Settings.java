package dev.warpstep.models.internal.queueing.yaml;

import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** The keys of one entry: those for all classes, and those under "perClass". */
final class Settings {
  final Value entry;
  final Fields common;
  final Scope scope;
  final Map<String, Fields> byClass;

  Settings(Value entry, Fields common, Keywords classKeys, Scope scope) {
    this.entry = entry;
    this.common = common;
    this.scope = scope;
    byClass =
        common
            .find("perClass")
            .map(classes -> scope.byClass(classes, own -> new Fields(own, classKeys)))
            .orElse(Map.of());
  }

  <T> PerClass<T> perClass(String key, Function<Value, T> read) {
    Map<String, T> values = new LinkedHashMap<>();
    byClass.forEach(
        (jobClass, own) ->
            own.find(key)
                .ifPresent(value -> values.put(jobClass, value.checked(() -> read.apply(value)))));
    return new PerClass<>(
        values, common.find(key).map(value -> value.checked(() -> read.apply(value))));
  }

  /** Reads what is made of several keys, for each class that has its own value of any. */
  <T> PerClass<T> perClass(
      List<String> keys, Function<Function<String, Optional<Value>>, Optional<T>> read) {
    Map<String, T> values = new LinkedHashMap<>();
    byClass.forEach(
        (jobClass, own) -> {
          if (keys.stream().anyMatch(own::has)) {
            read.apply(key -> own.find(key).or(() -> common.find(key)))
                .ifPresent(value -> values.put(jobClass, value));
          }
        });
    return new PerClass<>(values, read.apply(common::find));
  }

  PerClass<Distribution> times(String key) {
    return perClass(key, scope.times()::read);
  }

  PerClass<Distribution> requiredTimes(String key, StationType type) {
    if (!anyHas(key)) {
      throw entry.fault("a " + Labels.of(type) + " needs the key '" + key + "'");
    }
    return times(key);
  }

  int whole(String key, int otherwise) {
    return common.find(key).map(Value::whole).orElse(otherwise);
  }

  <E extends Enum<E>> E constant(String key, String what, E otherwise) {
    return common
        .find(key)
        .map(value -> Keywords.constant(what, value, otherwise.getDeclaringClass()))
        .orElse(otherwise);
  }

  boolean anyHas(String key) {
    return common.has(key) || byClass.values().stream().anyMatch(own -> own.has(key));
  }

  void refuse(Predicate<String> useless, String reason) {
    common.refuse(useless, reason);
    refuseByClass(useless, reason);
  }

  void refuseByClass(Predicate<String> useless, String reason) {
    byClass.values().forEach(own -> own.refuse(useless, reason));
  }
}
