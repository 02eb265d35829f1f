package dev.warpstep.models.internal.queueing.structure;

import com.google.common.collect.Lists;
import dev.warpstep.Doubt;
import dev.warpstep.Metric;
import dev.warpstep.model.Review;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * Finds response times that mislead because they leave out the jobs that have not finished, which
 * are the slow ones. Little's law shows it: the finished jobs then account for too little of a
 * station's population.
 */
public record UnfinishedJobs(List<Station> stations, Paths paths) {
  /** A few jobs at the end are no backlog, however short the run. */
  private static final double FEWEST_JOBS = 10;

  private static final double MOST_UNACCOUNTED = 0.1;

  /** Doubts those times, and warns of the station that has the most. */
  public void review(Review review) {
    // A closed network's jobs are never all finished, and cannot pile up.
    boolean open = stations.stream().anyMatch(Station.Source.class::isInstance);
    List<Backlog> backlogs =
        stations.stream()
            .filter(station -> open && station.serves() && !station.letsJobsRenege())
            .map(station -> new Backlog(station, review))
            .filter(Backlog::misleads)
            .toList();
    if (!backlogs.isEmpty()) {
      review.doubt(
          Doubt.UNFINISHED,
          Congestion.at(Lists.transform(backlogs, Backlog::station), paths)
              .and(name -> !Double.isNaN(review.metric(name).count())));
      review.warn(Collections.max(backlogs, Comparator.comparingDouble(Backlog::jobs)).warning());
    }
  }

  private record Backlog(Station station, Review review) {
    double jobs() {
      return metric("population").last();
    }

    boolean misleads() {
      if (!(jobs() >= FEWEST_JOBS)) {
        return false;
      }
      double accounted =
          finished() == 0 ? 0 : metric("throughput").mean() * metric("responseTime").mean();
      return accounted < (1 - MOST_UNACCOUNTED) * metric("population").mean();
    }

    String warning() {
      return String.format(
          Locale.ROOT,
          "%.0f%% of the jobs at '%s' are unfinished at the end (%.0f of %.0f). Response times leave them out, so they may be far too low.",
          100 * jobs() / (jobs() + finished()),
          station.name(),
          jobs(),
          jobs() + finished());
    }

    private double finished() {
      return metric("responseTime").count();
    }

    private Metric metric(String measure) {
      return review.metric(station.name() + "." + measure);
    }
  }
}
