package dev.warpstep.models.internal.queueing.meter;

import dev.warpstep.model.Measure;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Statistics;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import dev.warpstep.models.internal.queueing.spec.Reporting;
import dev.warpstep.models.internal.queueing.spec.ServerPool;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.spec.Transition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Declares the meters of a network, and finds the one for a class at a station. */
public final class Meters {
  private record ClassAt(int station, String jobClass) {}

  private final Setup setup;
  private final Network network;
  private final Gauges gauges;
  private final boolean quantiles;
  private final boolean byClass;
  private final Map<String, Meter> system = new HashMap<>();
  private final List<Meter> stations = new ArrayList<>();
  private final Map<ClassAt, Meter> classesAtStations = new HashMap<>();
  private final BitSet visitedBySeveralClasses = new BitSet();

  /** By the name that comes before a quantity's, the meters that are apart from the stations'. */
  private final Map<Quantity, Map<String, Meter>> apart = new EnumMap<>(Quantity.class);

  /** Without detail, stations keep no quantiles, and an only class has no metrics of its own. */
  public Meters(Setup setup, Network network, Gauges gauges, boolean detail) {
    this.setup = setup;
    this.network = network;
    this.gauges = gauges;
    quantiles = detail;
    byClass = detail || network.classes().size() > 1;
    declareSystem(network.classes());
    declareStations(network.stations());
    JobClass[] visitors = new JobClass[network.stations().size()];
    for (Visit visit : network.paths().visits()) {
      JobClass before = visitors[visit.stationIndex()];
      if (visit.station().switchesClasses()
          || changesClassByJoining(visit)
          || (before != null && !before.name().equals(visit.jobClass().name()))) {
        visitedBySeveralClasses.set(visit.stationIndex());
      }
      visitors[visit.stationIndex()] = visit.jobClass();
    }
  }

  private void declareSystem(List<JobClass> classes) {
    Quantities kept = Quantities.ofSystem(network.stations());
    Meter whole = new Meter(setup.statistics(), Reporting.SYSTEM + ".", kept, null);
    for (JobClass jobClass : classes) {
      String name = jobClass.name();
      if (classes.size() > 1) {
        system.put(
            name, new Meter(setup.statistics(), Reporting.SYSTEM + "." + name + ".", kept, whole));
      } else {
        system.put(name, byClass ? whole.alsoOfClass(setup, Reporting.SYSTEM, name) : whole);
      }
    }
  }

  private void declareStations(List<Station> all) {
    while (stations.size() < all.size()) {
      int first = stations.size();
      Quantities kept = Quantities.of(all.get(first), quantiles);
      int end = first + 1;
      if (lpOf(first) != first) {
        stations.add(
            new Meter(setup.statistics(lpOf(first)), all.get(first).name() + ".", kept, null));
        continue;
      }
      while (end < all.size()
          && lpOf(end) == end
          && Quantities.of(all.get(end), quantiles).equals(kept)) {
        end++;
      }
      Meter shared = new Meter(setup.statisticsPerLp(first, end - first), "", kept, null);
      stations.addAll(Collections.nCopies(end - first, shared));
    }
  }

  private int lpOf(int station) {
    return network.paths().lpOfStation().applyAsInt(station);
  }

  public Meter ofSystem(JobClass jobClass) {
    return Objects.requireNonNull(system.get(jobClass.name()));
  }

  /**
   * Returns the meter of the jobs that leave a visit with a class. Only a class switch or a join
   * can have one apart from the visit's.
   */
  public Meter ofLeaving(Visit visit, JobClass jobClass) {
    return visit.station().switchesClasses() || visit.joins() ? of(visit, jobClass) : of(visit);
  }

  public Meter of(Visit visit) {
    return visit.station().switchesClasses()
        ? stations.get(visit.stationIndex())
        : gauges.attach(visit, of(visit, visit.jobClass()), network.ties().grid());
  }

  private static boolean changesClassByJoining(Visit visit) {
    return visit.joins() && !visit.latestFork().orElseThrow().jobClass().equals(visit.jobClass());
  }

  private Meter of(Visit visit, JobClass jobClass) {
    return byClass
        ? classesAtStations.computeIfAbsent(
            new ClassAt(visit.stationIndex(), jobClass.name()),
            key -> declare(key, visit.station()))
        : stations.get(visit.stationIndex());
  }

  private Meter declare(ClassAt key, Station station) {
    Meter whole = stations.get(key.station());
    if (!visitedBySeveralClasses.get(key.station())) {
      return whole.alsoOfClass(setup, station.name(), key.jobClass());
    }
    String prefix = station.name() + "." + key.jobClass() + ".";
    return new Meter(
        setup.statistics(lpOf(key.station())), prefix, Quantities.of(station, quantiles), whole);
  }

  /** Returns the meter of a quantity that is kept on request, if it is. Any LP may add to it. */
  public Optional<Meter> extra(Visit visit, Quantity quantity) {
    String station = visit.station().name();
    return network.reporting().wants(station, quantity)
        ? Optional.of(apart(setup.statistics(), station, visit.jobClass().name(), quantity))
        : Optional.empty();
  }

  public Meter ofFirings(int lp, Transition transition, Transition.Mode mode) {
    return apart(setup.statistics(lp), transition.name(), mode.name(), Quantity.FIRING_RATE);
  }

  /** Returns the meter of one type of a queue's servers. */
  public Meter ofServers(int lp, Station queue, ServerPool.Type type) {
    String name = queue.name() + "." + type.name();
    Quantities kept =
        new Quantities(EnumSet.of(Quantity.UTILIZATION, Quantity.THROUGHPUT), false, false);
    Meter meter = new Meter(setup.statistics(lp), name + ".", kept, null);
    kept.all()
        .forEach(
            quantity ->
                apart.computeIfAbsent(quantity, unused -> new HashMap<>()).put(name, meter));
    return meter;
  }

  private Meter apart(Statistics statistics, String station, String part, Quantity quantity) {
    Map<String, Meter> known = apart.computeIfAbsent(quantity, unused -> new HashMap<>());
    Quantities kept = Quantities.only(quantity);
    Meter whole =
        known.computeIfAbsent(station, name -> new Meter(statistics, name + ".", kept, null));
    return known.computeIfAbsent(
        station + "." + part, name -> new Meter(statistics, name + ".", kept, whole));
  }

  /** Declares the measures of the network's file, once all meters are there. */
  public void declareMeasures() {
    if (network.reporting().measures().isEmpty()) {
      return;
    }
    Map<String, Integer> indexOfStation = new HashMap<>();
    network
        .stations()
        .forEach(station -> indexOfStation.put(station.name(), indexOfStation.size()));
    for (Reporting.DerivedMetric formula : network.reporting().measures()) {
      Measure measure = setup.measure(formula.name());
      formula
          .terms()
          .forEach(
              term ->
                  metricOf(term, indexOfStation)
                      .ifPresent(metric -> measure.plus(metric, term.factor())));
      formula.divisors().forEach(term -> metricOf(term, indexOfStation).ifPresent(measure::per));
      formula.precision().ifPresent(measure::precision);
    }
  }

  private Optional<String> metricOf(Reporting.Term term, Map<String, Integer> indexOfStation) {
    String name = term.station() + term.jobClass().map(part -> "." + part).orElse("");
    String suffix = "." + term.quantity().label();
    if (apart.getOrDefault(term.quantity(), Map.of()).containsKey(name)) {
      return Optional.of(name + suffix);
    }
    Optional<String> jobClass = term.jobClass().filter(unused -> byClass);
    Integer station = indexOfStation.get(term.station());
    Meter meter =
        station == null
            ? ofSystem(network.classes().get(0))
            : jobClass.isEmpty()
                ? stations.get(station)
                : classesAtStations.get(new ClassAt(station, jobClass.get()));
    return meter != null && meter.keeps(term.quantity())
        ? Optional.of((jobClass.isEmpty() ? term.station() : name) + suffix)
        : Optional.empty();
  }
}
