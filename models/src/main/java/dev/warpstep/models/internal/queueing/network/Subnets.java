package dev.warpstep.models.internal.queueing.network;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.spec.Place;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.spec.Transition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;

/**
 * Finds the places and transitions that arcs connect. They compete for tokens within one instant,
 * so they share an LP.
 */
final class Subnets {
  private Subnets() {}

  static IntUnaryOperator lpOfStation(Names names, List<Station> stations) {
    MutableGraph<Integer> arcs = GraphBuilder.undirected().build();
    for (Station station : stations) {
      if (station instanceof Transition transition) {
        transition
            .conditions()
            .filter(arc -> !(stations.get(names.station(arc.station())) instanceof Place))
            .findFirst()
            .ifPresent(
                arc -> {
                  throw SpecException.atStation(
                      station.name(),
                      "depends on the tokens of '" + arc.station() + "', which is no place");
                });
        transition
            .namedStations()
            .map(names::station)
            .filter(other -> stations.get(other) instanceof Place)
            .forEach(place -> arcs.putEdge(names.station(station.name()), place));
      }
    }
    Map<Integer, Integer> lps = new HashMap<>();
    for (int first : new TreeSet<>(arcs.nodes())) {
      if (!lps.containsKey(first)) {
        Graphs.reachableNodes(arcs, first).forEach(member -> lps.put(member, first));
      }
    }
    return lps.isEmpty()
        ? IntUnaryOperator.identity()
        : station -> lps.getOrDefault(station, station);
  }
}
