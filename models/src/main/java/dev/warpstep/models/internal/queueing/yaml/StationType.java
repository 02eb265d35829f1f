package dev.warpstep.models.internal.queueing.yaml;

import com.google.common.collect.ImmutableSet;

/** The values of the key "type", each with the keys that apply to it. */
enum StationType {
  QUEUE(
      true,
      "servers discipline capacity whenFull service weight jobs balking balkingByPriority patience retrial batchService serverTypes assignment serversPerJob"),
  DELAY(true, "service jobs"),
  SOURCE(true, "arrivals batchArrivals"),
  SINK(false, "log"),
  CLASS_SWITCH(true, "becomes jobs"),
  FORK(false, "tasksPerLink pick capacity jobs to linkDelay log perClass"),
  JOIN(true, "quorum"),
  SEMAPHORE(true, "quorum"),
  CACHE(true, "capacity replacement items zipf onMiss"),
  REGION(false, "stations capacity memory limits whenFull weight size perClass"),
  PLACE(false, "capacity whenFull discipline jobs perClass"),
  TRANSITION(false, "modes takes unless gives time servers priority weight");

  private static final String OF_ROUTERS =
      " to toByLoad routing sample remember linkDelay log perClass";

  private final ImmutableSet<String> keys;

  StationType(boolean routes, String keys) {
    this.keys = ImmutableSet.copyOf((routes ? keys + OF_ROUTERS : keys).split(" "));
  }

  boolean takes(String key) {
    return keys.contains(key) && !(this == SOURCE && key.equals("log"));
  }
}
