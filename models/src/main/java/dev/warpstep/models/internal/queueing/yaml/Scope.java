package dev.warpstep.models.internal.queueing.yaml;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** What all entries of a file can refer to. */
record Scope(Set<String> classes, NameIndex directory, Times times) {
  /** Returns the name of a class, if the file has it. */
  String known(String jobClass, Value cause) {
    if (!classes.contains(jobClass)) {
      throw Keywords.unknown("class", jobClass, classes, cause.place());
    }
    return jobClass;
  }

  String classIn(Value name) {
    return known(name.text(), name);
  }

  /** Reads a mapping whose keys are classes. */
  <T> Map<String, T> byClass(Value mapping, Function<Value, T> read) {
    Map<String, T> values = new LinkedHashMap<>();
    mapping
        .entries()
        .forEach((jobClass, value) -> values.put(known(jobClass, value), read.apply(value)));
    return values;
  }
}
