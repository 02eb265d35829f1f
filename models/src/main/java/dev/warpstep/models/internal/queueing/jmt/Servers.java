package dev.warpstep.models.internal.queueing.jmt;

import java.util.List;

/** Reads the servers of a queue, which must all be alike. */
final class Servers {
  private static final String SERVER_TYPES = "heterogeneous servers";

  private Servers() {}

  static void refuseServerTypes(Section section) {
    section.takeUnused("serverNames", SERVER_TYPES, names -> names.items().size() <= 1);
    section.takeUnused(
        "serverCompatibilities",
        SERVER_TYPES,
        types -> types.all(type -> type.all(Parameter::isTrue)));
    // It chooses among the server types, so with one type it has nothing to decide.
    section.take("schedulingPolicy");
  }

  static int count(Section section) {
    int servers = section.takeRequired("maxJobs").whole();
    section.takeUnused(
        "serversPerServerType", SERVER_TYPES, types -> types.all(type -> type.whole() == servers));
    section.takeUnused("numberOfVisits", "repeated visits", Servers::allOne);
    section.takeUnused("classParallelism", "several servers for one job", Servers::allOne);
    return servers;
  }

  static void requireEqualSharing(Section section) {
    for (Parameter strategy : section.take("PSStrategy").map(Parameter::items).orElse(List.of())) {
      if (!strategy.type().equals("EPSStrategy")) {
        throw strategy.unsupportedType("sharing strategy");
      }
    }
    section.takeUnused(
        "serviceWeights",
        "weighted processor sharing",
        weights -> weights.items().stream().map(Parameter::number).distinct().count() <= 1);
    section.takeUnused("maxRunningJobs", "limited processor sharing", limit -> limit.whole() < 0);
  }

  private static boolean allOne(Parameter counts) {
    return counts.all(count -> count.whole() == 1);
  }
}
