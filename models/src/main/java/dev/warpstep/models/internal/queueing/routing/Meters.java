package dev.warpstep.models.internal.queueing.routing;

import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.Network;
import dev.warpstep.models.internal.queueing.spec.Paths;
import dev.warpstep.models.internal.queueing.spec.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Declares the meters of a network, and finds the one for a class at a station. */
public final class Meters {
  private static final String SYSTEM = "system";

  private record ClassAt(int lp, String jobClass) {}

  private final Setup setup;
  private final boolean quantiles;
  private final boolean byClass;
  private final Map<String, Meter> system = new HashMap<>();
  private final List<Meter> stations = new ArrayList<>();
  private final Map<ClassAt, Meter> classesAtStations = new HashMap<>();
  private final BitSet visitedBySeveralClasses = new BitSet();

  /** Without detail, stations keep no quantiles, and an only class has no metrics of its own. */
  public Meters(Setup setup, Network network, Paths paths, boolean detail) {
    this.setup = setup;
    quantiles = detail;
    byClass = detail || network.classes().size() > 1;
    declareSystem(network.classes());
    declareStations(network.stations());
    JobClass[] visitors = new JobClass[network.stations().size()];
    for (Visit visit : paths.visits()) {
      JobClass before = visitors[visit.lp()];
      if (countsNewClass(visit)
          || (before != null && !before.name().equals(visit.jobClass().name()))) {
        visitedBySeveralClasses.set(visit.lp());
      }
      visitors[visit.lp()] = visit.jobClass();
    }
  }

  private void declareSystem(List<JobClass> classes) {
    Meter whole = new Meter(setup.statistics(), SYSTEM + ".", Meter.Measures.OF_SYSTEM, null);
    for (JobClass jobClass : classes) {
      String name = jobClass.name();
      if (classes.size() > 1) {
        String prefix = SYSTEM + "." + name + ".";
        system.put(name, new Meter(setup.statistics(), prefix, Meter.Measures.OF_SYSTEM, whole));
      } else {
        system.put(name, byClass ? whole.alsoOfClass(setup, SYSTEM, name) : whole);
      }
    }
  }

  private void declareStations(List<Station> all) {
    while (stations.size() < all.size()) {
      int first = stations.size();
      Meter.Measures measures = Meter.Measures.of(all.get(first), quantiles);
      int end = first + 1;
      while (end < all.size() && Meter.Measures.of(all.get(end), quantiles).equals(measures)) {
        end++;
      }
      Meter shared = new Meter(setup.statisticsPerLp(first, end - first), "", measures, null);
      stations.addAll(Collections.nCopies(end - first, shared));
    }
  }

  Meter ofSystem(JobClass jobClass) {
    return Objects.requireNonNull(system.get(jobClass.name()));
  }

  /**
   * Returns the meter of the jobs that leave a visit with a class. Only a class switch can have one
   * apart from the visit's.
   */
  Meter ofLeaving(Visit visit, JobClass jobClass) {
    return countsNewClass(visit) ? of(visit, jobClass) : of(visit);
  }

  Meter of(Visit visit) {
    return countsNewClass(visit) ? stations.get(visit.lp()) : of(visit, visit.jobClass());
  }

  private static boolean countsNewClass(Visit visit) {
    return visit.station() instanceof Station.ClassSwitch classSwitch
        && classSwitch.countsNewClass();
  }

  private Meter of(Visit visit, JobClass jobClass) {
    return byClass
        ? classesAtStations.computeIfAbsent(
            new ClassAt(visit.lp(), jobClass.name()), key -> declare(key, visit.station()))
        : stations.get(visit.lp());
  }

  private Meter declare(ClassAt key, Station station) {
    Meter whole = stations.get(key.lp());
    if (!visitedBySeveralClasses.get(key.lp())) {
      return whole.alsoOfClass(setup, station.name(), key.jobClass());
    }
    String prefix = station.name() + "." + key.jobClass() + ".";
    return new Meter(
        setup.statistics(key.lp()), prefix, Meter.Measures.of(station, quantiles), whole);
  }
}
