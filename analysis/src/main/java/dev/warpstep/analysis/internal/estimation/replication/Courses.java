package dev.warpstep.analysis.internal.estimation.replication;

import com.google.common.collect.Lists;
import dev.warpstep.internal.kernel.inference.Course;
import dev.warpstep.internal.kernel.statistics.TimeSpans;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How the metrics move over the replications that have sent their steps.
 *
 * @param statistics the numbers of those that have a mean
 * @param steps for each of them, its steps in each replication
 * @param courses what those show, likewise
 * @param stepWidth the length of a step
 */
record Courses(
    List<Integer> statistics, List<List<TimeSpans>> steps, List<Course> courses, double stepWidth) {
  /** Returns nothing if the replications are too short, or have no end time. */
  static Optional<Courses> of(ReplicationSample sample) {
    List<Evidence> evidence =
        sample.evidence().stream().filter(each -> !each.steps().isEmpty()).toList();
    // A model may stop itself.
    int count = evidence.stream().mapToInt(each -> each.steps().get(0).count()).min().orElse(0);
    if (count < Course.FEWEST_STEPS) {
      return Optional.empty();
    }
    List<Integer> statistics = Statistic.withMeans(sample.statistics()).boxed().toList();
    List<List<TimeSpans>> steps =
        Lists.transform(
            IntStream.range(0, statistics.size()).boxed().toList(),
            place ->
                evidence.stream().map(each -> each.steps().get(place).range(0, count)).toList());
    List<Course> courses = steps.stream().map(each -> new Course(each, sample.clock())).toList();
    return Optional.of(new Courses(statistics, steps, courses, evidence.get(0).stepWidth()));
  }

  int stepCount() {
    return steps.get(0).get(0).count();
  }

  /** Returns how many times as many as those that have sent steps some replications are. */
  double growthTo(int replications) {
    return (double) replications / steps.get(0).size();
  }

  /** Returns the numbers of the statistics whose place among these passes a test. */
  Set<Integer> where(IntPredicate test) {
    return IntStream.range(0, statistics.size())
        .filter(test)
        .mapToObj(statistics::get)
        .collect(Collectors.toSet());
  }
}
