package dev.warpstep.analysis.internal.report;

import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.HeatMap;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.internal.files.trace.PeerTrace;
import dev.warpstep.internal.files.trace.TraceRow;
import java.util.List;

/** For each run, the events that each peer processed in each superstep. */
final class LoadMap {
  private LoadMap() {}

  static Section section(List<Run> runs) {
    return Sections.perTrace("Load", runs, LoadMap::map);
  }

  private static HeatMap map(Run run) {
    Spans supersteps = Spans.ofSupersteps(run);
    Spans peers = Spans.ofPeers(run);
    return new HeatMap(
        caption(run, supersteps, peers),
        "Events per superstep",
        "Superstep",
        "Peer",
        supersteps.indices().mapToObj(supersteps::name).toList(),
        peers
            .indices()
            .mapToObj(i -> new HeatMap.Row(peers.name(i), busiest(peers.peers(run, i), supersteps)))
            .toList());
  }

  /** The greatest load and not the mean, which would hide the peer that the others wait for. */
  private static List<Double> busiest(List<PeerTrace> peers, Spans supersteps) {
    List<double[]> loads =
        peers.stream().map(peer -> supersteps.means(peer, TraceRow::processed)).toList();
    return supersteps
        .indices()
        .mapToObj(
            span ->
                loads.stream()
                    .mapToDouble(load -> load[span])
                    .filter(Double::isFinite)
                    .max()
                    .orElse(Double.NaN))
        .toList();
  }

  private static String caption(Run run, Spans supersteps, Spans peers) {
    String caption =
        run.name() + ": events processed, those rolled back included. A dark row is a busy peer.";
    if (supersteps.width() > 1) {
      caption +=
          " A column is the mean over a span of %s supersteps."
              .formatted(Figures.count(supersteps.width()));
    }
    if (peers.width() > 1) {
      caption += " A cell shows the busiest of up to %s peers.".formatted(peers.width());
    }
    return caption;
  }
}
