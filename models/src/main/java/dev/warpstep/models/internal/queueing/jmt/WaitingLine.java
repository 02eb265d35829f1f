package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Reads JMT's Queue section, which is the input of most kinds of node. */
final class WaitingLine {
  private static final int UNLIMITED = -1;

  private static final Map<String, Discipline> ORDERS =
      Map.ofEntries(
          Map.entry("TailStrategy", Discipline.FCFS),
          Map.entry("TailStrategyPriority", Discipline.PRIORITY),
          Map.entry("HeadStrategy", Discipline.LCFS),
          Map.entry("HeadStrategyPriority", Discipline.PRIORITY_LCFS),
          Map.entry("RandStrategy", Discipline.RANDOM),
          Map.entry("RandStrategyPriority", Discipline.PRIORITY_RANDOM),
          Map.entry("SJFStrategy", Discipline.SJF),
          Map.entry("SJFStrategyPriority", Discipline.PRIORITY_SJF),
          Map.entry("LJFStrategy", Discipline.LJF),
          Map.entry("LJFStrategyPriority", Discipline.PRIORITY_LJF),
          Map.entry("SEPTStrategy", Discipline.SEPT),
          Map.entry("SEPTStrategyPriority", Discipline.PRIORITY_SEPT),
          Map.entry("LEPTStrategy", Discipline.LEPT),
          Map.entry("LEPTStrategyPriority", Discipline.PRIORITY_LEPT),
          Map.entry("FCFSPRStrategy", Discipline.FCFS),
          Map.entry("FCFSPRStrategyPriority", Discipline.PREEMPTIVE_PRIORITY),
          Map.entry("LCFSPRStrategy", Discipline.PREEMPTIVE_LCFS),
          Map.entry("LCFSPRStrategyPriority", Discipline.PREEMPTIVE_PRIORITY_LCFS),
          Map.entry("SRPTStrategy", Discipline.SRPT),
          Map.entry("SRPTStrategyPriority", Discipline.PRIORITY_SRPT));

  private final Parameter size;
  private final Parameter dropRules;
  private final Parameter putStrategies;

  WaitingLine(Section section) {
    size = section.takeRequired("size");
    dropRules = section.takeRequired("dropStrategies");
    putStrategies = section.takeRequired("QueuePutStrategy", "NetStrategy");
    putStrategies.items().forEach(WaitingLine::order);
    Optional<Parameter> get = section.take("FCFSstrategy");
    if (get.isPresent() && !get.get().type().equals("FCFSstrategy")) {
      throw get.get().unsupportedType("queue strategy");
    }
    // They count only under the drop rule "retrial", which is refused.
    section.take("retrialDistributions");
    section.takeUnused("Impatience", "balking or reneging", kinds -> kinds.all(Parameter::isNull));
  }

  /** For nodes without servers, where no job waits and so the order has no effect. */
  void requireUnlimited() {
    if (size.whole() != UNLIMITED) {
      throw size.unsupported("a finite capacity outside a queueing station (size)");
    }
  }

  /** Like ours, JMT's capacity includes the jobs in service. */
  Capacity capacity(Set<String> served) {
    if (size.whole() == UNLIMITED) {
      return Capacity.UNLIMITED;
    }
    Capacity.WhenFull rule =
        common(dropRules, served, WaitingLine::whenFull, "drop rules")
            .orElse(Capacity.WhenFull.DROP);
    return size.checked(() -> new Capacity(size.whole(), rule));
  }

  Discipline discipline(Set<String> served, Section server) {
    Discipline discipline = orderIn(putStrategies, served);
    // Newer files repeat the queue's order in a server that preempts.
    server.takeUnused(
        "PreemptiveStrategy",
        "preemption in another order than its queue's",
        repeated -> orderIn(repeated, served) == discipline);
    return discipline;
  }

  private static Discipline orderIn(Parameter strategies, Set<String> served) {
    return common(strategies, served, WaitingLine::order, "queue strategies")
        .orElse(Discipline.FCFS);
  }

  /** Returns the setting that JMT keeps for each class and we keep for the station. */
  static <T> Optional<T> common(
      Parameter array, Set<String> served, Function<Parameter, T> reader, String settings) {
    Map<String, T> byClass =
        array.perClass(
            (jobClass, item) ->
                served.contains(jobClass.name())
                    ? Optional.of(reader.apply(item))
                    : Optional.empty());
    if (Set.copyOf(byClass.values()).size() > 1) {
      throw array.unsupported("a mix of " + settings + " (" + array.name() + ")");
    }
    return byClass.values().stream().findFirst();
  }

  private static Capacity.WhenFull whenFull(Parameter rule) {
    return switch (rule.text().toLowerCase(Locale.ROOT)) {
      case "drop" -> Capacity.WhenFull.DROP;
      case "bas blocking" -> Capacity.WhenFull.STALL;
      default -> throw rule.unsupported("the drop rule " + Text.quote(rule.text()));
    };
  }

  /** JMT serves from the head of the line, so the order is where it puts an arrival. */
  private static Discipline order(Parameter put) {
    return Optional.ofNullable(ORDERS.get(put.type()))
        .orElseThrow(() -> put.unsupportedType("queue strategy"));
  }
}
