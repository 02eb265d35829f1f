package dev.warpstep.models.internal.queueing;

import dev.warpstep.models.internal.queueing.dispatch.Dispatchers;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.junction.Junctions;
import dev.warpstep.models.internal.queueing.meter.Gauges;
import dev.warpstep.models.internal.queueing.net.SubnetNodes;
import dev.warpstep.models.internal.queueing.network.Signals;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.station.Deadlocks;
import dev.warpstep.models.internal.queueing.station.ServiceNodes;
import java.util.Map;
import java.util.function.Supplier;

/** Picks the node for each station, by its policies. */
final class Nodes {
  /** Stands at the LP of a place or transition that shares another's. */
  private static final Node IDLE =
      (lp, at, job) -> {
        throw new IllegalStateException("No path leads to an idle LP.");
      };

  private final Junctions junctions;
  private final ServiceNodes services;
  private final Dispatchers dispatchers;
  private final Arrivals arrivals;
  private final Supplier<Map<Integer, Node>> subnets;

  Nodes(Parts parts, Deadlocks deadlocks, Signals signals, Gauges gauges) {
    junctions = new Junctions(parts);
    services = new ServiceNodes(parts, deadlocks);
    dispatchers = new Dispatchers(parts, signals, gauges);
    arrivals = new Arrivals(parts);
    subnets = parts.shared(setup -> SubnetNodes.of(parts));
  }

  Node of(Station station, int lp) {
    return arrivals.observed(dispatchers.followed(bare(station, lp), lp), station, lp);
  }

  private Node bare(Station station, int lp) {
    if (station.serves()) {
      return services.serving(station, lp);
    } else if (station instanceof Station.Source source) {
      return services.source(source, lp);
    } else if (station instanceof Station.Dispatcher) {
      return dispatchers.of(lp);
    }
    return SubnetNodes.includes(station)
        ? subnets.get().getOrDefault(lp, IDLE)
        : junctions.of(station, lp);
  }
}
