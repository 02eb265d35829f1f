package dev.warpstep.models.internal.queueing;

import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.Network;
import dev.warpstep.models.internal.queueing.spec.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Declares the meters of a network, and finds the one for a class at a station. */
final class Meters {
  private record ClassAt(int lp, String jobClass) {}

  private final Setup setup;
  private final boolean quantiles;
  private final boolean byClass;
  private final Map<String, Meter> system = new HashMap<>();
  private final List<Meter> stations = new ArrayList<>();
  private final Map<ClassAt, Meter> classesAtStations = new HashMap<>();

  /** Without detail, stations keep no quantiles, and an only class has no metrics of its own. */
  Meters(Setup setup, Network network, boolean detail) {
    this.setup = setup;
    quantiles = detail;
    byClass = detail || network.classes().size() > 1;
    Meter whole = Meter.ofSystem(setup.statistics(), "system", null);
    for (JobClass jobClass : network.classes()) {
      String name = jobClass.name();
      system.put(
          name, byClass ? Meter.ofSystem(setup.statistics(), "system." + name, whole) : whole);
    }
    for (Station station : network.stations()) {
      stations.add(
          new Meter(setup.statistics(stations.size()), station.name(), station, quantiles, null));
    }
  }

  Meter ofSystem(JobClass jobClass) {
    return Objects.requireNonNull(system.get(jobClass.name()));
  }

  Meter of(Visit visit) {
    Meter whole = stations.get(visit.lp());
    if (!byClass) {
      return whole;
    }
    Station station = visit.station();
    return classesAtStations.computeIfAbsent(
        new ClassAt(visit.lp(), visit.jobClass().name()),
        key ->
            new Meter(
                setup.statistics(key.lp()),
                station.name() + "." + key.jobClass(),
                station,
                quantiles,
                whole));
  }
}
