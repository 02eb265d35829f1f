package dev.warpstep.analysis.internal.report;

import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.internal.files.trace.PeerTrace;
import dev.warpstep.internal.files.trace.TraceRow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * Supersteps or peers, cut into spans of equal width so that a chart's size is bounded.
 *
 * @param length how many there are
 * @param width how many a span holds; the last may hold fewer
 */
record Spans(long length, long width) {
  private static final int MOST_OF_SUPERSTEPS = 128;
  private static final int MOST_OF_PEERS = 32;

  static Spans ofSupersteps(Run run) {
    return of(run.trace().longest().map(PeerTrace::supersteps).orElse(0L), MOST_OF_SUPERSTEPS);
  }

  static Spans ofPeers(Run run) {
    return of(run.description().peers(), MOST_OF_PEERS);
  }

  /**
   * The width is a power of two, like a fold's, so that a span holds whole folds or lies in one.
   */
  private static Spans of(long length, int most) {
    long width = 1;
    while (Math.floorDiv(length - 1, width) >= most) {
      width *= 2;
    }
    return new Spans(length, width);
  }

  private int count() {
    return (int) (Math.floorDiv(length - 1, width) + 1);
  }

  IntStream indices() {
    return IntStream.range(0, count());
  }

  /** Returns the first number after the span. */
  long end(int span) {
    return Math.min(length, (span + 1) * width);
  }

  /** Returns "7" or "8 to 15"; a spreadsheet would take "8-15" for a date. */
  String name(int span) {
    long first = span * width;
    long last = end(span) - 1;
    return Figures.count(first) + (first == last ? "" : " to " + Figures.count(last));
  }

  /** Returns the traces that exist of a span of peers. */
  List<PeerTrace> peers(Run run, int span) {
    return run.trace().peers().stream().filter(peer -> peer.peer() / width == span).toList();
  }

  /**
   * Returns a count's mean per superstep in each span of supersteps, and NaN where the trace has
   * ended. A fold that covers several spans gives each its own mean.
   */
  double[] means(PeerTrace peer, ToLongFunction<TraceRow> count) {
    Map<Long, Long> foldLengths = new HashMap<>();
    peer.rows()
        .forEach(row -> foldLengths.merge(row.firstSuperstep(), row.supersteps(), Long::sum));
    double[] sums = new double[count()];
    for (TraceRow row : peer.rows()) {
      long folded = foldLengths.getOrDefault(row.firstSuperstep(), 0L);
      spread(row.firstSuperstep(), folded, count.applyAsLong(row), sums);
    }
    long traced = peer.supersteps();
    return indices()
        .mapToDouble(span -> mean(sums[span], Math.min(traced, end(span)) - span * width))
        .toArray();
  }

  private void spread(long first, long folded, long total, double[] sums) {
    long next = first;
    while (next < first + folded) {
      int span = (int) (next / width);
      long stop = Math.min(first + folded, end(span));
      sums[span] += (double) total * (stop - next) / folded;
      next = stop;
    }
  }

  private static double mean(double sum, long supersteps) {
    return supersteps > 0 ? sum / supersteps : Double.NaN;
  }
}
