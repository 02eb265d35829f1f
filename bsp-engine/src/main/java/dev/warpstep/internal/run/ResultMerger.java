package dev.warpstep.internal.run;

import com.google.common.collect.Comparators;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.StopReason;
import dev.warpstep.internal.kernel.Fault;
import dev.warpstep.internal.statistics.Metrics;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collector;
import java.util.stream.Stream;

/** Makes one result of the peers' outcomes. */
record ResultMerger(Plan plan, List<PeerOutcome> peers) {
  private static final int BUSIEST_LPS = 20;

  static Collector<Result.LpLoad, ?, List<Result.LpLoad>> toBusiest() {
    return Comparators.least(
        BUSIEST_LPS,
        Comparator.comparingLong(Result.LpLoad::events)
            .reversed()
            .thenComparingInt(Result.LpLoad::lp));
  }

  Result merge() {
    throwFirstFault();
    double time = peers.get(0).ending().time();
    Result.Events events = events();
    long load = sum(PeerOutcome::load);
    Map<String, Metric> metrics =
        Metrics.merge(
            plan.definition().statistics(), endings().map(Ending::accumulators).toList(), time);
    return new Result(
        plan.run(),
        HexFormat.of().toHexDigits(sum(peer -> peer.ending().digest())),
        stopReason(),
        time,
        events,
        peers.get(0).supersteps(),
        load == 0 ? 1 : events.committed() / ((double) peers.size() * load),
        new Result.Seconds(
            peers.stream().mapToDouble(PeerOutcome::seconds).max().orElseThrow(),
            (System.nanoTime() - plan.beganNanos()) / 1e9),
        metrics,
        busiestLps());
  }

  private void throwFirstFault() {
    Optional<Fault> first = endings().map(Ending::fault).filter(Objects::nonNull).min(Fault.ORDER);
    if (first.isPresent()) {
      throw first.get().exception();
    }
  }

  private StopReason stopReason() {
    return endings()
        .map(Ending::stopReason)
        .filter(reason -> reason != StopReason.OUT_OF_EVENTS)
        .findFirst()
        .orElse(StopReason.OUT_OF_EVENTS);
  }

  private Result.Events events() {
    return new Result.Events(
        sum(peer -> peer.events().committed()),
        sum(peer -> peer.events().processed()),
        sum(peer -> peer.events().rolledBack()),
        sum(peer -> peer.events().messages()),
        sum(peer -> peer.events().antiMessages()));
  }

  private List<Result.LpLoad> busiestLps() {
    IntFunction<String> names = plan.definition().lpNames();
    return endings().flatMap(ending -> ending.busiestLps().stream()).collect(toBusiest()).stream()
        .map(load -> new Result.LpLoad(load.lp(), names.apply(load.lp()), load.events()))
        .toList();
  }

  private Stream<Ending> endings() {
    return peers.stream().map(PeerOutcome::ending);
  }

  private long sum(ToLongFunction<PeerOutcome> term) {
    return peers.stream().mapToLong(term).sum();
  }
}
