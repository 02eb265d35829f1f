package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.List;
import java.util.Optional;
import java.util.Set;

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
    section.takeUnused(
        "vacationStrategy", "vacations", strategy -> strategy.type().equals("NoVacationStrategy"));
  }

  static int count(Section section) {
    int servers = section.takeRequired("maxJobs").whole();
    section.takeUnused(
        "serversPerServerType", SERVER_TYPES, types -> types.all(type -> type.whole() == servers));
    section.takeUnused("numberOfVisits", "repeated visits", Servers::allOne);
    section.takeUnused("classParallelism", "several servers for one job", Servers::allOne);
    return servers;
  }

  static Discipline sharing(Section section, Set<String> served) {
    for (String limit : List.of("maxRunningJobs", "maxRunning")) {
      section.takeUnused(limit, "limited processor sharing", most -> most.whole() < 0);
    }
    section.takeUnused("PSPriorityUsed", "priorities in processor sharing", used -> !used.isTrue());
    return section
        .take("PSStrategy")
        .flatMap(array -> WaitingLine.common(array, served, Servers::sharing, "sharing strategies"))
        .orElse(Discipline.PROCESSOR_SHARING);
  }

  private static Discipline sharing(Parameter strategy) {
    return switch (strategy.type()) {
      case "EPSStrategy" -> Discipline.PROCESSOR_SHARING;
      case "DPSStrategy" -> Discipline.DISCRIMINATORY_SHARING;
      case "GPSStrategy" -> Discipline.GENERALIZED_SHARING;
      default -> throw strategy.unsupportedType("sharing strategy");
    };
  }

  /** JMT saves weights for equal sharing too, and does not apply them. */
  static PerClass<Double> weights(Section section, Discipline discipline, Set<String> served) {
    return section
        .take("serviceWeights")
        .filter(weights -> discipline.isWeighted())
        .map(
            weights ->
                PerClass.of(
                    weights.perClass(
                        (jobClass, weight) ->
                            served.contains(jobClass.name())
                                ? Optional.of(weight.number())
                                : Optional.<Double>empty())))
        .orElse(Station.Queue.EQUAL_WEIGHTS);
  }

  private static boolean allOne(Parameter counts) {
    return counts.all(count -> count.whole() == 1);
  }
}
