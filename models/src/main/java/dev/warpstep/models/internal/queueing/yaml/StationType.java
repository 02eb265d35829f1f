package dev.warpstep.models.internal.queueing.yaml;

import com.google.common.collect.ImmutableSet;

/** The values of the key "type", each with the keys that apply to it. */
enum StationType {
  QUEUE("servers discipline capacity whenFull service weight jobs to routing linkDelay perClass"),
  DELAY("service jobs to routing linkDelay perClass"),
  SOURCE("arrivals to routing linkDelay perClass"),
  SINK(""),
  CLASS_SWITCH("becomes jobs to routing linkDelay perClass"),
  FORK("tasksPerLink jobs to linkDelay perClass"),
  JOIN("to routing linkDelay perClass");

  private final ImmutableSet<String> keys;

  StationType(String keys) {
    this.keys = ImmutableSet.copyOf(keys.split(" "));
  }

  boolean takes(String key) {
    return keys.contains(key);
  }
}
