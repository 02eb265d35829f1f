package dev.warpstep.models.internal.queueing.network;

import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.spec.InitialJobs;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.Place;
import dev.warpstep.models.internal.queueing.spec.Region;
import dev.warpstep.models.internal.queueing.spec.Reporting;
import dev.warpstep.models.internal.queueing.spec.Route;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.spec.Transition;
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
    if (name.equals(Reporting.SYSTEM)) {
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
    requireClasses(station, station.service().byClass().keySet().stream());
    requireClasses(station, station.routing().byClass().keySet().stream());
    requireClasses(station, station.namedClasses());
    requireStations(station, station.namedStations());
    station
        .routing()
        .values()
        .filter(checked::add)
        .forEach(
            routing -> {
              requireStations(station, routing.routes().stream().map(Route::to));
              requireClasses(
                  station, routing.routes().stream().flatMap(route -> route.becomes().stream()));
            });
  }

  private void requireClasses(Station station, Stream<String> names) {
    names.forEach(
        name -> {
          if (!classes.containsKey(name)) {
            throw SpecException.atStation(station.name(), "names the unknown class '" + name + "'");
          }
        });
  }

  private void requireStations(Station station, Stream<String> names) {
    names.forEach(
        name -> {
          if (!stationIds.containsKey(name)) {
            throw SpecException.atStation(
                station.name(),
                (station instanceof Region ? "holds" : "routes to")
                    + " the unknown station '"
                    + name
                    + "'");
          }
        });
  }

  private void checkPlacement(List<Station> stations, List<InitialJobs> initialJobs) {
    long[] placed = new long[stations.size()];
    for (InitialJobs jobs : initialJobs) {
      if (!stationIds.containsKey(jobs.station())) {
        throw SpecException.inClass(
            jobs.jobClass(), "starts at the unknown station '" + jobs.station() + "'");
      }
      requireClasses(stations.get(station(jobs.station())), Stream.of(jobs.jobClass()));
      int id = station(jobs.station());
      placed[id] += jobs.count();
      if (stations.get(id) instanceof Transition || stations.get(id) instanceof Region) {
        throw SpecException.atStation(jobs.station(), "cannot have jobs of its own at time 0");
      }
      int room =
          stations.get(id) instanceof Place place
              ? place.room()
              : stations.get(id).capacity().jobs();
      if (placed[id] > room) {
        throw SpecException.atStation(
            jobs.station(), "starts with more jobs than its capacity of " + room);
      }
    }
  }
}
