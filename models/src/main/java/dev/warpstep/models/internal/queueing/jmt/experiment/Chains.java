package dev.warpstep.models.internal.queueing.jmt.experiment;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The groups of classes that turn into each other. A job completes once, as any class of its chain.
 */
final class Chains {
  private final Paths paths;
  private final MutableGraph<String> switches =
      GraphBuilder.undirected().allowsSelfLoops(true).build();

  Chains(Paths paths) {
    this.paths = paths;
    for (Visit visit : paths.visits()) {
      switches.addNode(visit.systemClass().name());
      paths
          .after(visit)
          .forEach(next -> switches.putEdge(visit.systemClass().name(), next.systemClass().name()));
    }
  }

  /** Returns the classes of the chains that come to a station, as a class. */
  Set<String> at(Station station, String jobClass) {
    return paths.visits().stream()
        .filter(
            visit ->
                visit.station().name().equals(station.name())
                    && visit.jobClass().name().equals(jobClass))
        .map(visit -> visit.systemClass().name())
        .distinct()
        .flatMap(first -> Graphs.reachableNodes(switches, first).stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
