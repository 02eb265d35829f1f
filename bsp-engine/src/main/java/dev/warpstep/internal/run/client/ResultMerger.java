package dev.warpstep.internal.run.client;

import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.StopReason;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.text.Suggestions;
import dev.warpstep.internal.kernel.inference.Advice;
import dev.warpstep.internal.kernel.inference.Assessment;
import dev.warpstep.internal.kernel.inference.Metrics;
import dev.warpstep.internal.kernel.shard.Fault;
import dev.warpstep.internal.kernel.statistics.MergedStatistics;
import dev.warpstep.internal.kernel.statistics.Windows;
import dev.warpstep.internal.run.peer.FinalState;
import dev.warpstep.internal.run.peer.PeerOutcome;
import dev.warpstep.internal.run.peer.Plan;
import dev.warpstep.internal.run.peer.Totals;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Makes one result of the peers' outcomes, none of which has failed. */
final class ResultMerger {
  /** A model that has no events in more than this last share of its run has drained. */
  private static final double IDLE_SHARE = 0.1;

  private final Plan plan;
  private final List<PeerOutcome> peers;
  private final Totals totals;
  private final MergedStatistics statistics;
  private final Metrics metrics;
  private final Assessment assessment;

  /** The plan's, with the warm-up that was chosen. */
  private final RunDescription run;

  ResultMerger(Plan plan, List<PeerOutcome> peers) {
    this.plan = plan;
    this.peers = peers;
    totals = peers.stream().map(PeerOutcome::totals).reduce(Totals.NONE, Totals::beside);
    statistics =
        new MergedStatistics(
            endings().map(FinalState::accumulators).toList(), peers.get(0).ending().time());
    metrics = new Metrics(statistics, plan.run().horizon(), isRandom(), hasDrained());
    run =
        plan.run().automaticWarmup()
            ? plan.run().withChosenSpan(metrics.warmup(), plan.run().end())
            : plan.run();
    assessment =
        new Assessment(
            plan.definition(),
            metrics.byName(),
            1,
            statistics.unfinished(),
            stopReason() == StopReason.OUT_OF_EVENTS ? statistics.unfinished().keySet() : Set.of());
  }

  /** Returns the failure that a sequential run would have met. With one there is no result. */
  static Optional<Fault> firstFault(List<PeerOutcome> peers) {
    return peers.stream()
        .map(peer -> peer.ending().fault())
        .filter(Objects::nonNull)
        .min(Fault.ORDER);
  }

  /** Returns the end time to go on to, if the run's precision calls for that. */
  OptionalDouble nextEnd() {
    return stages().map(stages -> stages.nextEnd(stopReason())).orElse(OptionalDouble.empty());
  }

  MeasuredRun merge(List<String> earlierWarnings, double totalSeconds) {
    Result result =
        new Result(
            run,
            HexFormat.of().toHexDigits(endings().mapToLong(FinalState::digest).sum()),
            stopReason(),
            statistics.closeTime(),
            totals.events(),
            totals.supersteps(),
            totals.counts(),
            totals.capacity() == 0 ? 1 : (double) totals.events().committed() / totals.capacity(),
            new Result.Seconds(totals.seconds(), totalSeconds),
            plan.definition().measures().before(assessment.metrics()),
            busiestLps(),
            Stream.concat(earlierWarnings.stream(), warnings().stream()).toList(),
            peers.get(0).decisions(),
            metrics.utilizations(),
            statistics.windows().toSeries());
    return new MeasuredRun(result, statistics, isRandom(), endsInWarmup(), hasDrained());
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    String latest = Numbers.exact(Numbers.roundedUp(totals.latest(), 6));
    if (endsInWarmup()) {
      warnings.addAll(assessment.warnings());
      warnings.add(
          "The model came to its end at time %s, before the warm-up of %s was over, so its metrics say nothing."
              .formatted(latest, Numbers.exact(plan.run().warmup())));
    } else {
      warnings.addAll(new Advice(run, /* replicated= */ false, metrics.ampleEnd()).on(assessment));
    }
    stages().flatMap(stages -> stages.shortfall(stopReason())).ifPresent(warnings::add);
    plan.run()
        .sampling()
        .flatMap(sampling -> Windows.widening(sampling, statistics.windows().bounds()))
        .ifPresent(warnings::add);
    return warnings;
  }

  private boolean isRandom() {
    return endings().anyMatch(FinalState::random);
  }

  private boolean hasDrained() {
    return stopReason() == StopReason.OUT_OF_EVENTS
        && totals.latest() < (1 - IDLE_SHARE) * statistics.closeTime();
  }

  private boolean endsInWarmup() {
    return (stopReason() == StopReason.OUT_OF_EVENTS || stopReason() == StopReason.MODEL_STOP)
        && totals.latest() < plan.run().warmup()
        && !metrics.byName().isEmpty();
  }

  private Optional<PrecisionStages> stages() {
    return plan.run()
        .precision()
        .map(
            precision ->
                new PrecisionStages(
                    run,
                    precision,
                    assessment.isUnstable(),
                    plan.definition()
                        .measures()
                        .watched(
                            precision.metrics(),
                            name -> Suggestions.lookUp("metric", name, assessment.metrics()))
                        .toList()));
  }

  private StopReason stopReason() {
    return endings()
        .map(FinalState::stopReason)
        .filter(reason -> reason != StopReason.OUT_OF_EVENTS)
        .findFirst()
        .orElse(StopReason.OUT_OF_EVENTS);
  }

  private List<Result.LpLoad> busiestLps() {
    IntFunction<String> names = plan.definition().lpNames();
    return endings()
        .flatMap(ending -> ending.busiestLps().stream())
        .collect(FinalState.toBusiest())
        .stream()
        .map(load -> new Result.LpLoad(load.lp(), names.apply(load.lp()), load.events()))
        .toList();
  }

  private Stream<FinalState> endings() {
    return peers.stream().map(PeerOutcome::ending);
  }
}
