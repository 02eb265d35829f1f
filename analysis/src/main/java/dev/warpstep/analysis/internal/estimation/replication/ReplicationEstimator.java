package dev.warpstep.analysis.internal.estimation.replication;

import dev.warpstep.Metric;
import dev.warpstep.TimeSeries;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.Estimator;
import dev.warpstep.analysis.internal.estimation.MetricNames;
import dev.warpstep.analysis.internal.estimation.PrecisionRounds;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.kernel.statistics.Windows;
import dev.warpstep.internal.model.declaration.Measures;
import dev.warpstep.internal.model.declaration.Statistic;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Independent replications with Student's interval. */
public final class ReplicationEstimator implements Estimator {
  public static final int DEFAULT_COUNT = 30;

  private static final String CAP_OPTION = "max-replications";
  private static final int DEFAULT_CAP = 100_000;
  private static final double LEAST_GROWTH = 1.1;
  private static final double MOST_GROWTH = 4;

  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  @Override
  public Estimates estimate(WorkDistributor distributor, Request request) {
    request.allowOptions(CAP_OPTION);
    PreparedSimulation prepared = distributor.prepared();
    MetricNames names = new MetricNames(prepared);
    Measures measures = prepared.definition().measures();
    measures.statisticsOf(request.metrics()).forEach(names::indexOf);
    int cap = Math.max(cap(request), request.pieces());
    PrecisionRounds rounds =
        new PrecisionRounds(
            request.precision(),
            LEAST_GROWTH,
            MOST_GROWTH,
            cap,
            done ->
                improvable(
                    new ReplicationSample(prepared, done), measures, names, request.metrics()));
    List<Frame> answers =
        distributor.runInRounds(
            Replication.class,
            Replication.inputFor(curvesOf(prepared).map(MeanCurves::sampling)),
            request.piecesOr(Math.min(DEFAULT_COUNT, cap)),
            rounds);
    notes.add("Means over " + Figures.count(answers.size(), "independent replication") + ".");
    request
        .precision()
        .ifPresent(precision -> tellOutcome(precision, rounds.areEnough(answers), cap));
    return summarise(prepared, new ReplicationSample(prepared, answers));
  }

  @Override
  public Optional<Estimates> fromFinishedPieces(WorkDistributor distributor) {
    List<Frame> answers = distributor.finishedAnswersTo(Replication.class);
    if (answers.isEmpty()) {
      return Optional.empty();
    }
    warnings.add(
        "Means over the %s that finished. They can be biased, if long or failing ones are missing."
            .formatted(Figures.count(answers.size(), "replication")));
    return Optional.of(
        summarise(distributor.prepared(), new ReplicationSample(distributor.prepared(), answers)));
  }

  /** More replications of a model that draws no random number would all be the same. */
  private static Stream<Metric> improvable(
      ReplicationSample sample, Measures measures, MetricNames names, List<String> named) {
    return sample.isRandom()
        ? measures.watched(named, name -> sample.metricOf(names.indexOf(name), List.of()))
        : Stream.empty();
  }

  private static Optional<MeanCurves> curvesOf(PreparedSimulation prepared) {
    return prepared.run().sampling().map(asked -> new MeanCurves(asked, prepared));
  }

  private static int cap(Request request) {
    String text = request.options().get(CAP_OPTION);
    return text == null ? DEFAULT_CAP : Numbers.parseWhole(CAP_OPTION, text, 2, Integer.MAX_VALUE);
  }

  private void tellOutcome(double precision, boolean reached, int cap) {
    String target = "The precision of " + Numbers.percentage(precision) + "%";
    if (reached) {
      notes.add(target + " was reached.");
    } else {
      warnings.add(
          "%s was NOT reached within the cap of %s replications, which the option %s sets."
              .formatted(target, Figures.count(cap), CAP_OPTION));
    }
  }

  private Estimates summarise(PreparedSimulation prepared, ReplicationSample sample) {
    List<ReplicationOutcome.Details> details =
        sample.outcomes().stream()
            .takeWhile(ReplicationOutcome::hasDetails)
            .map(ReplicationOutcome::details)
            .toList();
    if (details.size() < sample.outcomes().size()) {
      notes.add(
          "To save memory, quantiles and series rest on the first "
              + Figures.count(details.size(), "replication")
              + ".");
    }
    List<Statistic> statistics = prepared.definition().statistics();
    Map<String, Metric> metrics = metricsOf(statistics, sample, details);
    Map<String, List<Double>> replications = new LinkedHashMap<>();
    IntStream.range(0, statistics.size())
        .forEach(number -> replications.put(statistics.get(number).name(), sample.meansOf(number)));
    noteMissingValues(replications, sample.outcomes().size());
    warnings.addAll(prepared.definition().review(metrics));
    long early = sample.outcomes().stream().filter(ReplicationOutcome::endedInWarmup).count();
    if (early > 0) {
      warnings.add(
          "In %s the model came to its end before the warm-up of %s was over."
              .formatted(
                  Figures.count(early, "replication"), Numbers.exact(prepared.run().warmup())));
    }
    TimeSeries series =
        curvesOf(prepared)
            .filter(curves -> !details.isEmpty())
            .map(curves -> curves.of(sample, details))
            .orElse(TimeSeries.NONE);
    prepared
        .run()
        .sampling()
        .flatMap(asked -> Windows.widening(asked, series.times()))
        .ifPresent(warnings::add);
    return new Estimates(metrics, false, notes, warnings, replications, series);
  }

  private static Map<String, Metric> metricsOf(
      List<Statistic> statistics,
      ReplicationSample sample,
      List<ReplicationOutcome.Details> details) {
    Map<String, Metric> metrics = new LinkedHashMap<>();
    int histograms = 0;
    for (int number = 0; number < statistics.size(); number++) {
      Statistic statistic = statistics.get(number);
      int place = ReplicationOutcome.hasHistogram(statistic) ? histograms++ : -1;
      Metric ofSource = metrics.get(statistics.get(statistic.source(number)).name());
      metrics.put(
          statistic.name(),
          ofSource != null
              ? ofSource
              : sample.metricOf(
                  number,
                  place < 0
                      ? List.of()
                      : details.stream().map(each -> each.histograms().get(place)).toList()));
    }
    return metrics;
  }

  private void noteMissingValues(Map<String, List<Double>> replications, int finished) {
    List<String> patchy = new ArrayList<>();
    replications.forEach(
        (name, means) -> {
          long known = means.stream().filter(mean -> !mean.isNaN()).count();
          if (known > 0 && known < finished) {
            patchy.add(name);
          }
        });
    if (!patchy.isEmpty()) {
      notes.add(
          "Some replications observed nothing for %s, such as %s, and are left out there."
              .formatted(Figures.count(patchy.size(), "metric"), patchy.get(0)));
    }
  }
}
