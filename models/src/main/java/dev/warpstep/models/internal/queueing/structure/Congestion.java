package dev.warpstep.models.internal.queueing.structure;

import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import dev.warpstep.models.internal.queueing.spec.Reporting;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Names the metrics that grow with the line at some stations. */
final class Congestion {
  private static final List<Quantity> QUANTITIES =
      List.of(Quantity.POPULATION, Quantity.RESPONSE_TIME, Quantity.WAITING_TIME);

  private Congestion() {}

  /**
   * Returns a test for those of the stations and of the system, for all classes and for those that
   * come there.
   */
  static Predicate<String> at(List<Station> stations, Paths paths) {
    Set<String> names = stations.stream().map(Station::name).collect(Collectors.toSet());
    Set<String> owners = new HashSet<>(names);
    owners.add(Reporting.SYSTEM);
    for (Visit visit : paths.visits()) {
      if (names.contains(visit.station().name())) {
        owners.add(visit.station().name() + "." + visit.jobClass().name());
        owners.add(Reporting.SYSTEM + "." + visit.systemClass().name());
      }
    }
    return owners.stream()
            .flatMap(owner -> QUANTITIES.stream().map(quantity -> owner + "." + quantity.label()))
            .collect(Collectors.toSet())
        ::contains;
  }
}
