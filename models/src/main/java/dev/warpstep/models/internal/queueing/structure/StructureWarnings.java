package dev.warpstep.models.internal.queueing.structure;

import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.Paths;
import dev.warpstep.models.internal.queueing.spec.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Layouts that can be simulated, but whose system metrics would mislead. */
public record StructureWarnings(Paths paths) {
  /** Returns a sentence for the first flaw of each kind. */
  public List<String> warnings() {
    return Stream.of(unvisitedReference(), mixedReferences(), scatteredTasks())
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<String> unvisitedReference() {
    Set<String> visited =
        paths.visits().stream()
            .filter(Visit::endsCycle)
            .map(visit -> visit.station().name())
            .collect(Collectors.toSet());
    return paths.visits().stream()
        .flatMap(visit -> visit.jobClass().reference().stream())
        .filter(reference -> !visited.contains(reference))
        .findFirst()
        .map("No whole job reaches its reference station '%s', so no cycle ends there."::formatted);
  }

  private Optional<String> mixedReferences() {
    for (Visit visit : paths.visits()) {
      JobClass from = visit.jobClass();
      for (int exit : visit.exits()) {
        JobClass to = paths.exits().get(exit).jobClass();
        if (!from.reference().equals(to.reference())) {
          return Optional.of(
              "The class '%s' turns into '%s', which has another reference station, so the system's cycles run from either station to the next."
                  .formatted(from.name(), to.name()));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> scatteredTasks() {
    Map<List<String>, Set<String>> joinsByFork = new LinkedHashMap<>();
    for (Visit visit : paths.visits()) {
      if (visit.station() instanceof Station.Join && visit.siblings() > 1) {
        String fork = visit.forks().get(visit.forks().size() - 1).name();
        Set<String> joins =
            joinsByFork.computeIfAbsent(pedigree(visit), unused -> new LinkedHashSet<>());
        if (joins.add(visit.station().name()) && joins.size() > 1) {
          return Optional.of(
              "The tasks of the fork '%s' can reach both '%s', and a job whose tasks go to different joins never leaves them."
                  .formatted(fork, String.join("' and '", joins)));
        }
      }
    }
    return Optional.empty();
  }

  /** Returns what all tasks of one job have in common: their class and their forks. */
  private static List<String> pedigree(Visit visit) {
    return Stream.concat(
            Stream.of(visit.jobClass().name()), visit.forks().stream().map(Station::name))
        .toList();
  }
}
