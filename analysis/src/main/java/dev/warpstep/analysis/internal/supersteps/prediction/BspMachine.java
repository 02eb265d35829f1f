package dev.warpstep.analysis.internal.supersteps.prediction;

import dev.warpstep.Exchange;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.bsp.job.Job;
import java.util.List;

/**
 * A machine's BSP parameters.
 *
 * @param gap g: the seconds to send and receive one 8-byte word
 * @param latency l: the seconds of an empty superstep between two peers
 * @param cores how many peers can run at once
 */
public record BspMachine(double gap, double latency, int cores) {
  /** Measures g and l with a job of two peers. */
  public static BspMachine measure(HamaRuntime runtime, Exchange exchange, int cores) {
    Job job =
        new Job(
            "probe",
            2,
            exchange,
            ExchangeProbe.class,
            new Frame(),
            List.of(),
            new Job.Monitor() {});
    Frame seconds = runtime.submit(job).get(0);
    return new BspMachine(
        Double.longBitsToDouble(seconds.get(0)), Double.longBitsToDouble(seconds.get(1)), cores);
  }

  BspMachine scaledBy(double factor) {
    return new BspMachine(gap * factor, latency * factor, cores);
  }

  /** Returns l for more peers, taking a barrier to deepen as a tree does. */
  double latency(int peers) {
    return latency * Math.max(1, Math.log(peers) / Math.log(2));
  }
}
