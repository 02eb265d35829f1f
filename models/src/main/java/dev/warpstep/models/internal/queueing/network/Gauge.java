package dev.warpstep.models.internal.queueing.network;

import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Place;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.Optional;

/**
 * A number about a station's present state, which a policy reads.
 *
 * @param station its index
 * @param jobClass the class that it is about, or none for all
 */
public record Gauge(int station, Reading reading, Optional<String> jobClass) {
  /** What a gauge shows. */
  public enum Reading {
    JOBS,
    LAST_RESPONSE_TIME,
    LAST_SERVICE_TIME
  }

  public static Gauge ofAllJobs(Visit visit) {
    return new Gauge(visit.stationIndex(), Reading.JOBS, Optional.empty());
  }

  public static Gauge ofClass(Visit visit, Reading reading) {
    return new Gauge(visit.stationIndex(), reading, Optional.of(visit.jobClass().name()));
  }

  /** Returns whether jobs stay at a station. Any other counts as empty. */
  static boolean isKeptAt(Station station) {
    return station.serves() || station instanceof Place;
  }
}
