package dev.warpstep.internal.run.client;

import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.StopReason;
import dev.warpstep.internal.kernel.shard.Fault;
import dev.warpstep.internal.kernel.statistics.Metrics;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.run.peer.FinalState;
import dev.warpstep.internal.run.peer.PeerOutcome;
import dev.warpstep.internal.run.peer.Plan;
import dev.warpstep.internal.run.peer.Totals;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Makes one result of the peers' outcomes. */
record ResultMerger(Plan plan, List<PeerOutcome> peers, List<String> peerWarnings) {

  Result merge(double totalSeconds) {
    double time = peers.get(0).ending().time();
    Totals totals = peers.stream().map(PeerOutcome::totals).reduce(Totals.NONE, Totals::beside);
    Map<String, Metric> metrics =
        Metrics.merge(
            plan.definition().statistics(), endings().map(FinalState::accumulators).toList(), time);
    return new Result(
        plan.run(),
        HexFormat.of().toHexDigits(endings().mapToLong(FinalState::digest).sum()),
        stopReason(),
        time,
        totals.events(),
        totals.supersteps(),
        totals.counts(),
        totals.capacity() == 0 ? 1 : (double) totals.events().committed() / totals.capacity(),
        new Result.Seconds(totals.seconds(), totalSeconds),
        metrics,
        busiestLps(),
        warnings(metrics),
        peers.get(0).decisions());
  }

  /** Returns the failure that a sequential run would have met. With one there is no result. */
  Optional<Fault> firstFault() {
    return endings().map(FinalState::fault).filter(Objects::nonNull).min(Fault.ORDER);
  }

  private List<String> warnings(Map<String, Metric> metrics) {
    Definition definition = plan.definition();
    return Stream.of(definition.warnings(), peerWarnings, definition.review(metrics))
        .flatMap(List::stream)
        .toList();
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
