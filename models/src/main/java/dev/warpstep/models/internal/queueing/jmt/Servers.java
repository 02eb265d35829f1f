package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import java.util.Optional;
import java.util.Set;

/** Reads how many servers a queue has, and how they are shared. */
final class Servers {

  private Servers() {}

  static int count(Section section) {
    section.takeUnused(
        "vacationStrategy", "vacations", strategy -> strategy.type().equals("NoVacationStrategy"));
    section.takeUnused(
        "numberOfVisits", "repeated visits", visits -> visits.all(count -> count.whole() == 1));
    return section.takeRequired("maxJobs").whole();
  }

  /** Under priorities JMT leaves spare servers idle, which we do not. */
  static Discipline sharing(Node node, Section section, Set<String> served, int servers) {
    Optional<Parameter> strategies = section.take("PSStrategy");
    Discipline discipline =
        strategies
            .flatMap(
                array -> WaitingLine.common(array, served, Servers::sharing, "sharing strategies"))
            .orElse(Discipline.PROCESSOR_SHARING);
    section.takeUnused(
        "PSPriorityUsed",
        "priorities with a strategy of sharing that has none",
        used -> discipline.isByPriority() || !used.isTrue());
    long priorities =
        node.outline().classes().stream()
            .filter(jobClass -> served.contains(jobClass.name()))
            .mapToInt(JobClass::priority)
            .distinct()
            .count();
    if (discipline.isByPriority() && priorities > 1 && servers > 1) {
      throw strategies
          .orElseThrow()
          .unsupported("priorities in the sharing of several servers (PSStrategy)");
    }
    return discipline == Discipline.PRIORITY_SHARING && priorities <= 1
        ? Discipline.PROCESSOR_SHARING
        : discipline;
  }

  /** Jobs beyond a limit on those that share wait as they do at a full queue. */
  static Capacity limitedSharing(Section section, Capacity capacity) {
    Optional<Parameter> limit =
        section.take("maxRunningJobs", "maxRunning").filter(most -> most.limit() < capacity.jobs());
    if (limit.isPresent() && capacity.jobs() < Integer.MAX_VALUE) {
      throw limit
          .get()
          .unsupported("limited processor sharing in a queue of finite capacity (maxRunning)");
    }
    return limit.map(most -> new Capacity(most.whole(), Capacity.WhenFull.WAIT)).orElse(capacity);
  }

  private static Discipline sharing(Parameter strategy) {
    return switch (strategy.type()) {
      case "EPSStrategy" -> Discipline.PROCESSOR_SHARING;
      case "DPSStrategy" -> Discipline.DISCRIMINATORY_SHARING;
      case "GPSStrategy" -> Discipline.GENERALIZED_SHARING;
      case "EPSStrategyPriority" -> Discipline.PRIORITY_SHARING;
      case "DPSStrategyPriority" -> Discipline.PRIORITY_DISCRIMINATORY_SHARING;
      case "GPSStrategyPriority" -> Discipline.PRIORITY_GENERALIZED_SHARING;
      default -> throw strategy.unsupportedType("sharing strategy");
    };
  }

  /** JMT saves weights for equal sharing too, and does not apply them. */
  static PerClass<Double> weights(Section section, Discipline discipline, Set<String> served) {
    return section
        .take("serviceWeights")
        .filter(weights -> discipline.isWeighted())
        .map(weights -> PerClass.of(WaitingLine.ofServed(weights, served, Parameter::number)))
        .orElse(PerClass.none());
  }
}
