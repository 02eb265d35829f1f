package dev.warpstep.models.internal.queueing.spec;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Numbers the stations and classes, and checks the names and counts that refer to them. */
final class Names {
  private final Map<String, Integer> stationIds = new HashMap<>();
  private final Map<String, JobClass> classes = new HashMap<>();

  Names(List<JobClass> jobClasses, List<Station> stations, List<InitialJobs> initialJobs) {
    stations.forEach(this::add);
    jobClasses.forEach(this::add);
    Set<Object> checked = Collections.newSetFromMap(new IdentityHashMap<>());
    stations.forEach(station -> checkReferences(station, checked));
    checkPlacement(stations, initialJobs);
  }

  int station(String name) {
    return Objects.requireNonNull(stationIds.get(name));
  }

  JobClass jobClass(String name) {
    return Objects.requireNonNull(classes.get(name));
  }

  private void add(Station station) {
    String name = station.name();
    if (name.isBlank()) {
      throw SpecException.atStation(name, "needs a name");
    }
    if (name.equals("system")) {
      throw SpecException.atStation(name, "has the name that the whole network's metrics use");
    }
    if (stationIds.put(name, stationIds.size()) != null) {
      throw SpecException.atStation(name, "is defined twice");
    }
  }

  private void add(JobClass jobClass) {
    if (classes.put(jobClass.name(), jobClass) != null) {
      throw SpecException.inClass(jobClass.name(), "is defined twice");
    }
    if (jobClass.isClosed() && !stationIds.containsKey(jobClass.reference().get())) {
      throw SpecException.inClass(
          jobClass.name(),
          "has the unknown reference station '" + jobClass.reference().get() + "'");
    }
  }

  private void checkReferences(Station station, Set<Object> checked) {
    requireClasses(station, station.service().byClass().keySet());
    requireClasses(station, station.routing().byClass().keySet());
    Stream.concat(
            station.routing().byClass().values().stream(), station.routing().others().stream())
        .filter(checked::add)
        .forEach(routing -> requireStations(station, routing.routes()));
    if (station instanceof Station.Source source) {
      requireClasses(station, source.interarrival().byClass().keySet());
    } else if (station instanceof Station.Fork fork) {
      requireStations(station, fork.routes());
    } else if (station instanceof Station.ClassSwitch classSwitch) {
      requireClasses(station, classSwitch.matrix().keySet());
      classSwitch.matrix().values().forEach(row -> requireClasses(station, row.keySet()));
    }
  }

  private void requireClasses(Station station, Set<String> names) {
    for (String name : names) {
      if (!classes.containsKey(name)) {
        throw SpecException.atStation(station.name(), "names the unknown class '" + name + "'");
      }
    }
  }

  private void requireStations(Station station, List<Route> routes) {
    for (Route route : routes) {
      if (!stationIds.containsKey(route.to())) {
        throw SpecException.atStation(
            station.name(), "routes to the unknown station '" + route.to() + "'");
      }
    }
  }

  private void checkPlacement(List<Station> stations, List<InitialJobs> initialJobs) {
    long[] placed = new long[stations.size()];
    for (InitialJobs jobs : initialJobs) {
      if (!stationIds.containsKey(jobs.station())) {
        throw SpecException.inClass(
            jobs.jobClass(), "starts at the unknown station '" + jobs.station() + "'");
      }
      requireClasses(stations.get(station(jobs.station())), Set.of(jobs.jobClass()));
      int id = station(jobs.station());
      placed[id] += jobs.count();
      int room = stations.get(id).capacity().jobs();
      if (placed[id] > room) {
        throw SpecException.atStation(
            jobs.station(), "starts with more jobs than its capacity of " + room);
      }
    }
  }
}
