package dev.warpstep.analysis.internal.supersteps.prediction;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.analysis.internal.supersteps.counting.Counts;

/**
 * How a model would run on a number of peers with a core each.
 *
 * @param counts the supersteps, ASYNC's being the optimum
 * @param machine the machine that the times are for
 * @param sequentialSeconds the time on one core
 * @param syncSeconds SYNC's time
 * @param asyncSeconds ASYNC's time at its best window
 */
public record Prediction(
    Counts counts,
    BspMachine machine,
    double sequentialSeconds,
    double syncSeconds,
    double asyncSeconds) {

  /** Returns the number of peers. */
  public int peers() {
    return counts.machine().peers();
  }

  /** Returns the sequential time ÷ another. */
  public double speedUp(double seconds) {
    return sequentialSeconds / seconds;
  }

  /** Adds the prediction to a JSON document. */
  public void writeTo(ObjectNode document) {
    document
        .put("peers", peers())
        .put("time", counts.time())
        .put("events", counts.events())
        .put("remoteEvents", counts.remoteEvents())
        .put("criticalPath", counts.criticalPath());
    document
        .putObject("machine")
        .put("gapSeconds", machine.gap())
        .put("latencySeconds", machine.latency())
        .put("cores", machine.cores());
    document.putObject("sequential").put("seconds", sequentialSeconds);
    write(counts.sync(), syncSeconds, document.putObject("sync"));
    write(counts.async(), asyncSeconds, document.putObject("async"));
  }

  private void write(Counts.Approach approach, double seconds, ObjectNode node) {
    node.put("supersteps", approach.supersteps())
        .put("eventEfficiency", approach.eventEfficiency())
        .put("seconds", seconds)
        .put("speedUp", speedUp(seconds));
  }
}
