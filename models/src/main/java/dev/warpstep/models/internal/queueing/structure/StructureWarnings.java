package dev.warpstep.models.internal.queueing.structure;

import com.google.common.collect.Lists;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.spec.Transition;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Layouts that can be simulated, but whose system metrics would mislead. */
public record StructureWarnings(Network network, Paths paths) {
  public StructureWarnings(Network network) {
    this(network, network.paths());
  }

  /** Returns a sentence for the first flaw of each kind. */
  public List<String> warnings() {
    return Stream.of(
            unvisitedReference(), mixedReferences(), scatteredTasks(), lostTasks(), deadEnd())
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<String> unvisitedReference() {
    Set<String> visited =
        Stream.concat(
                paths.visits().stream().filter(Visit::endsCycle).map(Visit::station),
                network.stations().stream().filter(Transition.class::isInstance))
            .map(Station::name)
            .collect(Collectors.toSet());
    return paths.visits().stream()
        .flatMap(visit -> visit.systemClass().reference().stream())
        .filter(reference -> !visited.contains(reference))
        .findFirst()
        .map("No whole job reaches its reference station '%s', so no cycle ends there."::formatted);
  }

  private Optional<String> mixedReferences() {
    for (Visit visit : paths.visits()) {
      JobClass from = visit.jobClass();
      for (JobClass to : classesAfter(visit)) {
        if (!from.reference().equals(to.reference())) {
          return Optional.of(
              "The class '%s' turns into '%s', which has another reference station, so the system's cycles run from either station to the next."
                  .formatted(from.name(), to.name()));
        }
      }
    }
    return Optional.empty();
  }

  private List<JobClass> classesAfter(Visit visit) {
    if (!visit.forks().isEmpty()) {
      return List.of();
    }
    return visit.station() instanceof Station.Dispatcher
        ? paths.after(visit).map(Visit::jobClass).toList()
        : Lists.transform(visit.exits(), exit -> paths.exits().get(exit).jobClass());
  }

  private Stream<Visit> joinsOfAll() {
    return paths.visits().stream().filter(Visit::awaitsAllTasks);
  }

  private static Visit forkOf(Visit task) {
    return task.latestFork().orElseThrow();
  }

  private Optional<String> scatteredTasks() {
    Map<Integer, Set<String>> joinsByFork = new HashMap<>();
    for (Visit visit : joinsOfAll().filter(join -> join.siblings() > 1).toList()) {
      Set<String> joins =
          joinsByFork.computeIfAbsent(forkOf(visit).id(), unused -> new LinkedHashSet<>());
      if (joins.add(visit.station().name()) && joins.size() > 1) {
        return Optional.of(
            "The tasks of the fork '%s' can reach both '%s', and a job whose tasks go to different joins never leaves them."
                .formatted(forkOf(visit).station().name(), String.join("' and '", joins)));
      }
    }
    return Optional.empty();
  }

  private Optional<String> lostTasks() {
    Set<Integer> awaited =
        joinsOfAll().map(visit -> forkOf(visit).id()).collect(Collectors.toSet());
    return paths.visits().stream()
        .filter(
            visit ->
                !visit.forks().isEmpty()
                    && visit.station().losesJobs()
                    && awaited.contains(forkOf(visit).id()))
        .findFirst()
        .map(
            visit ->
                "A task of the fork '%s' can be lost at '%s'. Its job then stays in the network for good, and response times leave it out."
                    .formatted(forkOf(visit).station().name(), visit.station().name()));
  }

  private Optional<String> deadEnd() {
    return paths.visits().stream()
        .filter(
            visit ->
                visit.exits().stream().anyMatch(exit -> paths.exits().get(exit).steps().isEmpty())
                    && !(visit.station() instanceof Station.Fork))
        .findFirst()
        .map(
            visit ->
                "Jobs have nowhere to go from '%s', so they stay there for good%s."
                    .formatted(
                        visit.station().name(),
                        visit.station().serves() ? " and keep their servers" : ""));
  }
}
