package dev.warpstep.analysis.internal.estimation.replication;

import dev.warpstep.RunDescription;
import dev.warpstep.TimeSeries;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.Estimator;
import dev.warpstep.analysis.internal.estimation.MetricNames;
import dev.warpstep.analysis.internal.estimation.Replications;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.kernel.inference.Advice;
import dev.warpstep.internal.kernel.inference.Assessment;
import dev.warpstep.internal.kernel.statistics.Windows;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Independent replications with Student's interval. */
public final class ReplicationEstimator implements Estimator {
  public static final int DEFAULT_COUNT = 30;
  private static final String CAP_OPTION = "max-replications";
  private static final int DEFAULT_CAP = 100_000;

  /** How many times as long as at first the replications may become, to outlast their start. */
  private static final int LENGTHENING_FOR_PRECISION = 64;

  private static final int LENGTHENING_OF_DEFAULT_END = 16;

  /**
   * The second release chose among so many hundredths of the run, by pilots that the journal holds.
   */
  private static final int PILOTED_WARMUPS = 50;

  private static final int PILOTS = 20;

  private final boolean endGiven;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable WorkDistributor attempt;
  private @Nullable WarmupSearch search;

  /**
   * Takes whether the user gave the end time, which is then kept unless a precision calls for more.
   */
  public ReplicationEstimator(boolean endGiven) {
    this.endGiven = endGiven;
  }

  @Override
  public Estimates estimate(WorkDistributor distributor, Request request) {
    request.allowOptions(CAP_OPTION);
    PreparedSimulation prepared = distributor.prepared();
    MetricNames names = new MetricNames(prepared);
    prepared.definition().measures().statisticsOf(request.metrics()).forEach(names::indexOf);
    int cap = Math.max(cap(request), request.pieces());
    int asked = request.piecesOr(Math.min(DEFAULT_COUNT, cap));
    search = prepared.run().automaticWarmup() ? beginSearch(distributor, request) : null;
    ReplicationRounds rounds;
    List<Frame> answers;
    do {
      attempt = search == null ? distributor : distributor.over(search.warmup(), search.end());
      rounds = new ReplicationRounds(attempt.prepared(), request, asked, cap, search);
      answers = attempt.runInRounds(Replication.class, inputFor(attempt), rounds.first(), rounds);
    } while (rounds.wereAbandoned());
    notes.add("Means over " + Figures.count(answers.size(), "independent replication") + ".");
    if (attempt.prepared().run().end() > prepared.run().end()) {
      notes.add(
          "The end time was raised from %s, to outlast the start."
              .formatted(Numbers.exact(prepared.run().end())));
    }
    if (request.precision().isPresent()) {
      tellOutcome(request.precision().getAsDouble(), rounds, answers, cap);
    }
    return summarise(attempt.prepared(), answers);
  }

  private WarmupSearch beginSearch(WorkDistributor distributor, Request request) {
    double end = distributor.prepared().run().end();
    boolean precise = request.precision().isPresent();
    int lengthening =
        precise ? LENGTHENING_FOR_PRECISION : endGiven ? 1 : LENGTHENING_OF_DEFAULT_END;
    WarmupSearch begun =
        new WarmupSearch(end, Math.min(Double.MAX_VALUE, lengthening * end), precise);
    DoublePredicate journalled =
        warmup ->
            distributor
                .over(warmup, end)
                .hasEarlierAnswersTo(Replication.class, inputFor(distributor));
    // Its totals left out the warm-up, so they would not fit today's.
    boolean hasTotals =
        distributor.prepared().definition().statistics().stream()
            .anyMatch(each -> each.kind() == StatisticKind.COUNTER);
    if (!hasTotals && !journalled.test(begun.warmup())) {
      IntStream.rangeClosed(0, PILOTED_WARMUPS)
          .mapToDouble(hundredths -> end * hundredths / 100)
          .filter(journalled)
          .findFirst()
          .ifPresent(
              warmup -> {
                begun.settleOn(warmup);
                distributor.journal().expectUnused(PILOTS);
              });
    }
    return begun;
  }

  @Override
  public Optional<Estimates> fromFinishedPieces(WorkDistributor distributor) {
    List<Frame> answers =
        attempt == null ? List.of() : attempt.finishedAnswersTo(Replication.class);
    if (attempt == null || answers.isEmpty()) {
      return Optional.empty();
    }
    warnings.add(
        "Means over the %s that finished. They can be biased, if long or failing ones are missing."
            .formatted(Figures.count(answers.size(), "replication")));
    return Optional.of(summarise(attempt.prepared(), answers));
  }

  private static Frame inputFor(WorkDistributor distributor) {
    return Replication.inputFor(curvesOf(distributor.prepared()).map(MeanCurves::sampling));
  }

  private static Optional<MeanCurves> curvesOf(PreparedSimulation prepared) {
    return prepared.run().sampling().map(asked -> new MeanCurves(asked, prepared));
  }

  private static int cap(Request request) {
    String text = request.options().get(CAP_OPTION);
    return text == null ? DEFAULT_CAP : Numbers.parseWhole(CAP_OPTION, text, 2, Integer.MAX_VALUE);
  }

  private void tellOutcome(
      double precision, ReplicationRounds rounds, List<Frame> answers, int cap) {
    String target = "The precision of " + Numbers.percentage(precision) + "%";
    if (rounds.arePrecise(answers)) {
      notes.add(target + " was reached.");
    } else if (rounds.areAlike()) {
      warnings.add(
          target
              + " was NOT reached, since all replications are the same; use 'run' or a later end.");
    } else if (rounds.areDoubtful(answers)) {
      warnings.add(target + " was NOT reached, since a metric that it goes by is doubtful.");
    } else {
      warnings.add(
          "%s was NOT reached within the cap of %s replications, which the option %s sets."
              .formatted(target, Figures.count(cap), CAP_OPTION));
    }
  }

  private Estimates summarise(PreparedSimulation prepared, List<Frame> answers) {
    ReplicationSample sample = new ReplicationSample(prepared, answers);
    RunDescription run = prepared.run();
    notes.add(Figures.span(run, run.end()));
    List<ReplicationOutcome.Details> details =
        sample.outcomes().stream()
            .takeWhile(ReplicationOutcome::hasDetails)
            .map(ReplicationOutcome::details)
            .toList();
    if (details.size() < answers.size()) {
      notes.add(
          "To save memory, quantiles and series rest on the first "
              + Figures.count(details.size(), "replication")
              + ".");
    }
    Assessment assessment =
        Verdicts.on(
            sample, prepared.definition(), details, search == null ? Set.of() : search.unsettled());
    warnings.addAll(
        new Advice(run, /* replicated= */ true, WarmupSearch.LENGTHENING * run.end())
            .on(assessment));
    long early = sample.outcomes().stream().filter(ReplicationOutcome::endedInWarmup).count();
    if (early > 0) {
      warnings.add(
          "In %s the model came to its end before the warm-up of %s was over."
              .formatted(Figures.count(early, "replication"), Numbers.exact(run.warmup())));
    }
    TimeSeries series =
        curvesOf(prepared)
            .filter(curves -> !details.isEmpty())
            .map(curves -> curves.of(sample, details))
            .orElse(TimeSeries.NONE);
    run.sampling()
        .flatMap(asked -> Windows.widening(asked, series.times()))
        .ifPresent(warnings::add);
    Replications replications =
        new Replications(
            run.warmup(),
            run.end(),
            byName(sample, sample::meansOf),
            byName(sample, sample::contributionsOf),
            series);
    return new Estimates(assessment.metrics(), false, notes, warnings, Optional.of(replications));
  }

  private static Map<String, List<Double>> byName(
      ReplicationSample sample, IntFunction<List<Double>> values) {
    Map<String, List<Double>> named = new LinkedHashMap<>();
    for (int number = 0; number < sample.statistics().size(); number++) {
      named.put(sample.statistics().get(number).name(), values.apply(number));
    }
    return named;
  }
}
