package dev.warpstep.models.internal.queueing;

import dev.warpstep.models.internal.clock.ClockCheck;
import dev.warpstep.models.internal.clock.TimeScale;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Step;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.routing.ServicePoints;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.spec.Transition;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the times of a network that its metrics measure. A link's delay shows only in sums with the
 * others, so a tiny one that gives lookahead or breaks ties is not among them.
 */
final class MeasuredTimes {
  private MeasuredTimes() {}

  /** Returns the check whose parts are the LPs. */
  static ClockCheck check(Paths paths, ServicePoints points) {
    Optional<TimeScale> link =
        paths.visits().stream().anyMatch(MeasuredTimes::takesTime)
            ? Optional.empty()
            : longestLink(paths);
    return new ClockCheck(
        points.lps(),
        lp -> {
          List<TimeScale> scales = new ArrayList<>();
          points.visitsAt(lp).forEach(visit -> timesOf(visit).forEach(scales::add));
          link.ifPresent(scales::add);
          return scales;
        });
  }

  private static boolean takesTime(Visit visit) {
    return timesOf(visit).anyMatch(scale -> scale.size() > 0);
  }

  private static Optional<TimeScale> longestLink(Paths paths) {
    return paths.exits().stream()
        .flatMap(exit -> exit.steps().stream())
        .map(Step::delay)
        .map(delay -> TimeScale.of("the longest link delay", delay.mean(), delay.least()))
        .max(Comparator.comparingDouble(TimeScale::size));
  }

  private static Stream<TimeScale> timesOf(Visit visit) {
    String jobClass = visit.jobClass().name();
    if (visit.station() instanceof Transition transition) {
      return transition.modes().stream()
          .map(Transition.Mode::time)
          .map(
              time ->
                  TimeScale.of(
                      "the time at '" + transition.name() + "'", time.mean(), time.least()));
    } else if (visit.station() instanceof Station.Queue queue && queue.pool().isPresent()) {
      return queue.pool().get().types().stream()
          .flatMap(type -> type.service().get(jobClass).stream())
          .map(time -> service(time, visit));
    }
    return visit.station().serves() ? Stream.of(service(visit.time(), visit)) : Stream.empty();
  }

  private static TimeScale service(Distribution time, Visit visit) {
    Distribution length = visit.jobClass().length();
    return TimeScale.of(
        "its service time", time.mean() * length.mean(), time.least() * length.least());
  }
}
