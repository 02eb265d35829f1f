package dev.warpstep.analysis.internal.estimation.replication;

import dev.warpstep.Doubt;
import dev.warpstep.Horizon;
import dev.warpstep.Metric;
import dev.warpstep.internal.kernel.inference.Assessment;
import dev.warpstep.internal.kernel.inference.HeavyTails;
import dev.warpstep.internal.kernel.inference.Ratios;
import dev.warpstep.internal.kernel.inference.Rounding;
import dev.warpstep.internal.kernel.inference.Transient;
import dev.warpstep.internal.kernel.statistics.Unfinished;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Judges the metrics of some replications, as those of a single run are judged. */
final class Verdicts {
  private final ReplicationSample sample;
  private final Map<String, Metric> sources = new HashMap<>();

  private Verdicts(ReplicationSample sample, List<ReplicationOutcome.Details> details) {
    this.sample = sample;
    int histograms = 0;
    for (int number = 0; number < sample.statistics().size(); number++) {
      Statistic statistic = sample.statistics().get(number);
      int place = ReplicationOutcome.hasHistogram(statistic) ? histograms++ : -1;
      if (statistic.aliasOf() == Statistic.NO_ALIAS) {
        sources.put(
            statistic.name(),
            sample.metricOf(
                number,
                place < 0
                    ? List.of()
                    : details.stream().map(each -> each.histograms().get(place)).toList()));
      }
    }
  }

  /**
   * Returns the metrics with all their doubts.
   *
   * @param details those of the first replications, for the quantiles
   * @param unsettled the statistics for which no warm-up could be long enough
   */
  static Assessment on(
      ReplicationSample sample,
      Definition definition,
      List<ReplicationOutcome.Details> details,
      Set<Integer> unsettled) {
    Verdicts verdicts = new Verdicts(sample, details);
    boolean steady = sample.run().horizon() == Horizon.STEADY_STATE && sample.run().warmup() > 0;
    if (steady && sample.outcomes().stream().anyMatch(ReplicationOutcome::hasDrainedEarly)) {
      verdicts.doubt(Statistic.withMeans(sample.statistics()).boxed().toList(), Doubt.DRAINED);
    }
    Optional<Courses> courses = Courses.of(sample);
    courses.ifPresent(known -> verdicts.judgeCourses(known, steady));
    verdicts.doubt(unsettled, Doubt.UNSETTLED);
    courses.ifPresent(verdicts::judgeTails);
    return verdicts.review(definition);
  }

  /** A model that keeps its start on purpose, or has a finite horizon, may well be rising. */
  private void judgeCourses(Courses courses, boolean steady) {
    Transient start = new Transient(courses.courses());
    if (steady || sample.run().horizon() == Horizon.UNSTATED) {
      doubt(courses.where(start::isUnbounded), Doubt.GROWTH);
    }
    if (steady) {
      allowForCycles(courses);
      double growth = courses.growthTo(sample.outcomes().size());
      doubt(courses.where(metric -> start.biases(metric, 0, growth)), Doubt.UNSETTLED);
    }
  }

  /**
   * Replications that are all alike agree on their span, but that may end within a cycle. How far
   * that is from the steady state shows in their steps, as in a single run.
   */
  private void allowForCycles(Courses courses) {
    for (int place = 0; place < courses.statistics().size(); place++) {
      double halfWidth = Ratios.halfWidth(courses.steps().get(place).get(0));
      sources.computeIfPresent(
          nameOf(courses.statistics().get(place)),
          (name, metric) ->
              (metric.constant() || !sample.isRandom())
                      && halfWidth > Rounding.of(metric.mean(), sample.clock())
                  ? metric.withHalfWidth(halfWidth)
                  : metric);
    }
  }

  private void judgeTails(Courses courses) {
    HeavyTails tails = new HeavyTails(courses.statistics().size());
    for (int place = 0; place < courses.statistics().size(); place++) {
      String name = nameOf(courses.statistics().get(place));
      tails.examine(name, Objects.requireNonNull(sources.get(name)), courses.steps().get(place));
    }
    sources.putAll(tails.markIn(sources));
  }

  private void doubt(Collection<Integer> statistics, Doubt reason) {
    for (int statistic : statistics) {
      sources.computeIfPresent(
          nameOf(statistic),
          (name, metric) -> metric.doubtful() ? metric : metric.withDoubt(reason));
    }
  }

  private String nameOf(int statistic) {
    return sample.statistics().get(statistic).name();
  }

  private Assessment review(Definition definition) {
    Map<Integer, Unfinished> unfinished = new TreeMap<>();
    Set<Integer> stuck = new HashSet<>();
    for (int index = 0; index < sample.outcomes().size(); index++) {
      Map<Integer, Unfinished> own = sample.evidence().get(index).unfinished();
      own.forEach((statistic, values) -> unfinished.merge(statistic, values, Unfinished::plus));
      if (sample.outcomes().get(index).hasDrained()) {
        stuck.addAll(own.keySet());
      }
    }
    return new Assessment(
        definition,
        Statistic.withAliases(sample.statistics(), sources),
        sample.outcomes().size(),
        unfinished,
        stuck);
  }
}
