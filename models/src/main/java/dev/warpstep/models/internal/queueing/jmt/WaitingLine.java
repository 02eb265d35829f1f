package dev.warpstep.models.internal.queueing.jmt;

import com.google.common.collect.Iterables;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.Impatience;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import java.util.List;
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

  private static final Map<String, Capacity.WhenFull> RULES =
      Map.of(
          "drop",
          Capacity.WhenFull.DROP,
          "bas blocking",
          Capacity.WhenFull.STALL,
          "waiting queue",
          Capacity.WhenFull.WAIT,
          "retrial",
          Capacity.WhenFull.RETRY);

  private final Parameter size;
  private final Parameter dropRules;
  private final Parameter putStrategies;
  private final Optional<Parameter> retrials;
  private final Optional<Parameter> impatience;

  WaitingLine(Section section) {
    size = section.takeRequired("size");
    dropRules = section.takeRequired("dropStrategies");
    putStrategies = section.takeRequired("QueuePutStrategy", "NetStrategy");
    putStrategies.items().forEach(WaitingLine::order);
    section.take("FCFSstrategy").ifPresent(WaitingLine::requireFromHead);
    retrials = section.take("retrialDistributions");
    impatience = section.take("Impatience");
  }

  static void requireFromHead(Parameter get) {
    if (!get.type().equals("FCFSstrategy")) {
      throw get.unsupportedType("queue strategy");
    }
  }

  /** For nodes without servers, where no job waits and so the order has no effect. */
  void requireUnlimited() {
    impatience
        .filter(kinds -> !kinds.all(Parameter::isNull))
        .ifPresent(
            kinds -> {
              throw kinds.unsupported(
                  "balking or reneging outside a queueing station (Impatience)");
            });
    if (size.whole() != UNLIMITED) {
      throw size.unsupported("a finite capacity outside a queueing station (size)");
    }
  }

  /** Like ours, JMT's capacity includes the jobs in service. */
  Capacity capacity(Set<String> served) {
    if (size.whole() == UNLIMITED) {
      // A what-if analysis may give it a capacity, and then its rule applies.
      Set<String> rules =
          Set.copyOf(
              ofServed(dropRules, served, rule -> rule.text().toLowerCase(Locale.ROOT)).values());
      return rules.size() == 1
          ? new Capacity(
              Integer.MAX_VALUE,
              RULES.getOrDefault(Iterables.getOnlyElement(rules), Capacity.WhenFull.DROP))
          : Capacity.UNLIMITED;
    }
    return size.checked(
        () -> Capacity.of(size.whole(), ofServed(dropRules, served, WaitingLine::whenFull)));
  }

  /** JMT saves times to retry under every drop rule, and applies them under one. */
  Impatience impatience(Capacity capacity) {
    return new Impatience(
        ofKind("Balking", WaitingLine::balking),
        ofKind("Reneging", reneging -> Times.distribution(reneging.arguments(2))),
        retrials
            .filter(times -> capacity.whenFull() == Capacity.WhenFull.RETRY)
            .map(times -> PerClass.of(times.perClass((jobClass, time) -> Times.time(time))))
            .orElse(PerClass.none()));
  }

  private <T> PerClass<T> ofKind(String kind, Function<Parameter, T> reader) {
    return impatience
        .map(
            kinds ->
                PerClass.of(
                    kinds.perClass(
                        (jobClass, item) -> {
                          if (!item.isNull()
                              && !Set.of("Balking", "Reneging").contains(item.type())) {
                            throw item.unsupportedType("kind of impatience");
                          }
                          return Optional.of(item)
                              .filter(own -> !own.isNull() && own.type().equals(kind))
                              .map(reader);
                        })))
        .orElse(PerClass.none());
  }

  /** JMT keeps the chances in a load-dependent time, in place of the formulas. */
  private static Impatience.Balking balking(Parameter balking) {
    List<Parameter> values = balking.arguments(2);
    return new Impatience.Balking(
        values.get(0).ranges(range -> range.arguments(4).get(3).number()), values.get(1).isTrue());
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
    Map<String, T> byClass = ofServed(array, served, reader);
    if (Set.copyOf(byClass.values()).size() > 1) {
      throw array.unsupported("a mix of " + settings + " (" + array.name() + ")");
    }
    return byClass.values().stream().findFirst();
  }

  static <T> Map<String, T> ofServed(
      Parameter array, Set<String> served, Function<Parameter, T> reader) {
    return array.perClass(
        (jobClass, item) ->
            served.contains(jobClass.name()) ? Optional.of(reader.apply(item)) : Optional.empty());
  }

  static Capacity.WhenFull whenFull(Parameter rule) {
    return Optional.ofNullable(RULES.get(rule.text().toLowerCase(Locale.ROOT)))
        .orElseThrow(() -> rule.unsupported("the drop rule " + Text.quote(rule.text())));
  }

  /** JMT serves from the head of the line, so the order is where it puts an arrival. */
  static Discipline order(Parameter put) {
    return Optional.ofNullable(ORDERS.get(put.type()))
        .orElseThrow(() -> put.unsupportedType("queue strategy"));
  }
}
