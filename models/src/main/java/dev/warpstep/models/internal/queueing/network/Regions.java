package dev.warpstep.models.internal.queueing.network;

import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.spec.Place;
import dev.warpstep.models.internal.queueing.spec.Region;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.spec.Transition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Which region each station is in. */
final class Regions {
  private final Map<Integer, Integer> regionOfStation = new HashMap<>();

  Regions(Names names, List<Station> stations) {
    for (Station station : stations) {
      if (station instanceof Region region) {
        region
            .members()
            .forEach(member -> enter(stations.get(names.station(member)), region, names));
      }
    }
    for (Station station : stations) {
      if (station instanceof Station.Dispatcher dispatcher) {
        regionOfStation.put(
            names.station(dispatcher.name()), of(names.station(dispatcher.origin().name())));
      }
    }
  }

  private void enter(Station member, Region region, Names names) {
    if (Stream.of(
            Station.Source.class, Station.Sink.class, Place.class, Transition.class, Region.class)
        .anyMatch(type -> type.isInstance(member))) {
      throw SpecException.atStation(
          region.name(),
          "holds '"
              + member.name()
              + "', but a region cannot hold a source, sink, place, transition or region");
    }
    if (regionOfStation.put(names.station(member.name()), names.station(region.name())) != null) {
      throw SpecException.atStation(member.name(), "is in a region twice");
    }
  }

  /** Returns the index of a station's region, or {@link Paths#NONE}. */
  int of(int station) {
    return regionOfStation.isEmpty()
        ? Paths.NONE
        : regionOfStation.getOrDefault(station, Paths.NONE);
  }
}
