package dev.warpstep.analysis.internal.report;

import dev.warpstep.analysis.internal.report.page.Bars;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.internal.files.trace.PeerTrace;
import dev.warpstep.internal.files.trace.TraceRow;
import java.util.List;
import java.util.function.ToLongFunction;

/** How the peers' wall time divides into computing and waiting at barriers. */
final class ComputeAndWait {
  private static final double NANOS_PER_SECOND = 1e9;

  private ComputeAndWait() {}

  static Section section(List<Run> runs) {
    return Sections.perTrace("Compute against wait", runs, ComputeAndWait::bars);
  }

  /** Returns the share of the peers' traced time spent waiting; NaN if none was traced. */
  static double waitingShare(Run run) {
    double waiting = run.sum(TraceRow::waitNanos);
    return waiting / (waiting + run.sum(TraceRow::computeNanos));
  }

  private static Bars bars(Run run) {
    Spans peers = Spans.ofPeers(run);
    String grouping =
        peers.width() > 1 ? " A bar is the mean of up to " + peers.width() + " peers." : "";
    return new Bars(
        run.name() + ": wall time by peer. Waiting includes the exchange of messages." + grouping,
        "Seconds",
        "Peer",
        List.of("Compute", "Wait"),
        peers.indices().mapToObj(i -> bar(peers.name(i), peers.peers(run, i))).toList());
  }

  private static Bars.Bar bar(String name, List<PeerTrace> peers) {
    return new Bars.Bar(
        name, List.of(seconds(peers, TraceRow::computeNanos), seconds(peers, TraceRow::waitNanos)));
  }

  private static double seconds(List<PeerTrace> peers, ToLongFunction<TraceRow> nanos) {
    return Run.sum(peers, nanos) / NANOS_PER_SECOND / peers.size();
  }
}
