package dev.warpstep.models.internal.queueing.structure;

import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.List;
import java.util.stream.Collectors;

/** Words that the warnings share. */
public final class StationNames {
  private static final int MAX_NAMES = 10;

  private StationNames() {}

  /** Lists the first few stations' names. */
  public static String names(List<Station> stations) {
    String first =
        stations.stream()
            .limit(MAX_NAMES)
            .map(station -> "'" + station.name() + "'")
            .collect(Collectors.joining(", "));
    return stations.size() > MAX_NAMES
        ? first + " and " + (stations.size() - MAX_NAMES) + " more"
        : first;
  }
}
