package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.Metric;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Independent replications with Student's interval. */
public final class ReplicationEstimator implements Estimator {
  private static final String CAP_OPTION = "max-replications";
  private static final int DEFAULT_COUNT = 30;
  private static final int DEFAULT_CAP = 100_000;
  private static final double LEAST_GROWTH = 1.1;
  private static final double MOST_GROWTH = 4;

  @Override
  public Estimates estimate(WorkDistributor distributor, Request request) {
    request.allowOptions(CAP_OPTION);
    MetricNames names = new MetricNames(distributor.prepared());
    int[] named = names.indicesOf(request.metrics());
    int cap = Math.max(cap(request), request.pieces());
    PrecisionRounds rounds =
        new PrecisionRounds(
            request.precision(),
            LEAST_GROWTH,
            MOST_GROWTH,
            cap,
            done ->
                Arrays.stream(named)
                    .mapToObj(statistic -> metricOf(observing(done, statistic), statistic)));
    List<Frame> answers =
        distributor.runInRounds(
            Replication.class, new Frame(), request.piecesOr(Math.min(DEFAULT_COUNT, cap)), rounds);
    List<String> notes = new ArrayList<>();
    notes.add("Means over " + Figures.count(answers.size(), "independent replication") + ".");
    request
        .precision()
        .ifPresent(precision -> notes.add(outcome(precision, rounds.areEnough(answers), cap)));
    return summarise(distributor.prepared(), names.all(), answers, notes);
  }

  @Override
  public Optional<Estimates> fromFinishedPieces(WorkDistributor distributor) {
    List<Frame> answers = distributor.finishedAnswersTo(Replication.class);
    if (answers.isEmpty()) {
      return Optional.empty();
    }
    List<String> notes = new ArrayList<>();
    notes.add(
        "Means over the %s that finished. They can be biased, if long or failing ones are missing."
            .formatted(Figures.count(answers.size(), "replication")));
    PreparedSimulation prepared = distributor.prepared();
    return Optional.of(summarise(prepared, new MetricNames(prepared).all(), answers, notes));
  }

  private static int cap(Request request) {
    String text = request.options().get(CAP_OPTION);
    return text == null ? DEFAULT_CAP : Numbers.parseWhole(CAP_OPTION, text, 2, Integer.MAX_VALUE);
  }

  private static String outcome(double precision, boolean reached, int cap) {
    String target = "The precision of " + Figures.significant(100 * precision, 6) + "%";
    return reached
        ? target + " was reached."
        : "%s was NOT reached within the cap of %s replications, which the option %s sets."
            .formatted(target, Figures.count(cap), CAP_OPTION);
  }

  private static Estimates summarise(
      PreparedSimulation prepared, List<String> names, List<Frame> answers, List<String> notes) {
    Map<String, Metric> metrics = new LinkedHashMap<>();
    List<String> patchy = new ArrayList<>();
    for (int statistic = 0; statistic < names.size(); statistic++) {
      List<Frame> sample = observing(answers, statistic);
      metrics.put(names.get(statistic), metricOf(sample, statistic));
      if (!sample.isEmpty() && sample.size() < answers.size()) {
        patchy.add(names.get(statistic));
      }
    }
    if (!patchy.isEmpty()) {
      notes.add(
          "Some replications observed nothing for %s, such as %s, and are left out there."
              .formatted(Figures.count(patchy.size(), "metric"), patchy.get(0)));
    }
    notes.addAll(prepared.definition().review(metrics));
    return new Estimates(metrics, false, notes);
  }

  private static List<Frame> observing(List<Frame> answers, int statistic) {
    return answers.stream()
        .filter(answer -> !Double.isNaN(Replication.meanIn(answer, statistic)))
        .toList();
  }

  private static Metric metricOf(List<Frame> sample, int statistic) {
    MeanEstimate estimate =
        MeanEstimate.of(sample, answer -> Replication.meanIn(answer, statistic));
    return new Metric(estimate.mean(), estimate.halfWidth(), Map.of());
  }
}
