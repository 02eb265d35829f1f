package dev.warpstep.models.internal.queueing.structure;

import dev.warpstep.Metric;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * Finds response times that mislead because they leave out the jobs that have not finished, which
 * are the slow ones. Little's law shows it: the finished jobs then account for too little of a
 * station's population.
 */
public record UnfinishedJobs(List<Station> stations) {
  /** A few jobs at the end are no backlog, however short the run. */
  private static final double FEWEST_JOBS = 10;

  private static final double MOST_UNACCOUNTED = 0.1;

  /** Returns a warning about the station that has the most. */
  public Optional<String> review(Function<String, Metric> metrics) {
    // A closed network's jobs are never all finished, and cannot pile up.
    boolean open = stations.stream().anyMatch(Station.Source.class::isInstance);
    return stations.stream()
        .filter(station -> open && station.serves() && !station.letsJobsRenege())
        .map(station -> new Backlog(station.name(), metrics))
        .filter(Backlog::misleads)
        .max(Comparator.comparingDouble(Backlog::jobs))
        .map(Backlog::warning);
  }

  private record Backlog(String station, Function<String, Metric> metrics) {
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
          "%.0f%% of the jobs at '%s' are unfinished at the end (%.0f of %.0f). Response times leave them out, so they may be far too low; try a later end.",
          100 * jobs() / (jobs() + finished()),
          station,
          jobs(),
          jobs() + finished());
    }

    private double finished() {
      return metric("responseTime").count();
    }

    private Metric metric(String measure) {
      return metrics.apply(station + "." + measure);
    }
  }
}
