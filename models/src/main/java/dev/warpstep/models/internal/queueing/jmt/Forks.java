package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Quorum;
import dev.warpstep.models.internal.queueing.spec.Route;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Split;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Counts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads JMT's Fork, Join and Semaphore sections. */
final class Forks {
  private Forks() {}

  static Station.Fork fork(String name, Node node, Section section) {
    int room =
        section
            .take("block")
            .map(Parameter::whole)
            .filter(limit -> limit > 0)
            .orElse(Integer.MAX_VALUE);
    Parameter tasksPerLink = section.takeRequired("jobsPerLink");
    // JMT saves the strategies of a simplified fork, but does not apply them.
    boolean simplified = section.take("isSimplifiedFork").map(Parameter::isTrue).orElse(true);
    if (simplified) {
      section.take("ForkStrategy");
    }
    return new Station.Fork(
        name,
        simplified
            ? PerClass.all(Split.even(node.links(), tasksPerLink.whole()))
            : section.takeRequired("ForkStrategy").eachClass(Forks::split),
        room);
  }

  private static Split split(Parameter strategy) {
    return switch (strategy.type()) {
      case "ProbabilitiesFork" ->
          new Split(
              strategy.entries().stream().map(Forks::byChance).flatMap(Optional::stream).toList(),
              Optional.empty());
      case "CombFork" ->
          new Split(
              strategy.node().links().stream()
                  .map(link -> new Split.Branch(link, Counts.ONE))
                  .toList(),
              Optional.of(counts(strategy.entries())));
      case "ClassSwitchFork", "MultiBranchClassSwitchFork" ->
          new Split(strategy.entries().stream().flatMap(Forks::byClass).toList(), Optional.empty());
      default -> throw strategy.unsupportedType("fork strategy");
    };
  }

  /** A node with the chance that it gets any tasks, and then the chances of their number. */
  private static Optional<Split.Branch> byChance(Parameter path) {
    List<Parameter> link = path.arguments(2).get(0).arguments(2);
    double chance = link.get(1).number();
    return chance == 0
        ? Optional.empty()
        : Optional.of(
            new Split.Branch(
                new Route(link.get(0).target()),
                counts(path.arguments(2).get(1).items()).withChance(chance)));
  }

  /** A node, some classes, and the number of tasks of each. */
  private static Stream<Split.Branch> byClass(Parameter link) {
    List<Parameter> values = link.arguments(3);
    return countsByClass(values.get(1), values.get(2)).entrySet().stream()
        .map(
            tasks ->
                new Split.Branch(
                    new Route(values.get(0).target()).becoming(tasks.getKey()),
                    Counts.of(tasks.getValue())));
  }

  private static Map<String, Integer> countsByClass(Parameter classes, Parameter numbers) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    List<Parameter> names = classes.items();
    List<Parameter> values = numbers.arguments(names.size());
    for (int index = 0; index < names.size(); index++) {
      if (values.get(index).whole() != 0) {
        counts.put(names.get(index).className(), values.get(index).whole());
      }
    }
    return counts;
  }

  private static Counts counts(List<Parameter> entries) {
    Map<Integer, Double> chances = new LinkedHashMap<>();
    entries.forEach(
        entry ->
            chances.merge(
                entry.arguments(2).get(0).whole(),
                entry.arguments(2).get(1).number(),
                Double::sum));
    return Counts.of(chances);
  }

  static Station.Join join(String name, Section section, PerClass<Routing> routing) {
    boolean isSemaphore = section.kind().equals("Semaphore");
    return new Station.Join(
        name,
        routing,
        section
            .take(isSemaphore ? "SemaphoreStrategy" : "JoinStrategy")
            .filter(strategies -> !strategies.items().isEmpty())
            .map(strategies -> strategies.eachClass(Forks::quorum))
            .orElse(PerClass.none()),
        isSemaphore);
  }

  private static Quorum quorum(Parameter strategy) {
    return switch (strategy.type()) {
      case "NormalJoin", "PartialJoin", "NormalSemaphore" -> {
        int required = strategy.items().isEmpty() ? 0 : strategy.arguments(1).get(0).whole();
        yield required > 0 ? Quorum.of(required) : Quorum.ALL;
      }
      case "GuardJoin" -> {
        Map<String, Integer> required =
            countsByClass(strategy.arguments(2).get(0), strategy.arguments(2).get(1));
        yield required.isEmpty() ? Quorum.of(1) : Quorum.guard(required);
      }
      default -> throw strategy.unsupportedType("join strategy");
    };
  }
}
