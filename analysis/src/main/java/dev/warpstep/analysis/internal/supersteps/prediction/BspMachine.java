package dev.warpstep.analysis.internal.supersteps.prediction;

import com.google.common.math.DoubleMath;
import dev.warpstep.Exchange;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.TaskLayout;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.protocol.gvt.PeerStatus;
import java.util.List;

/**
 * A machine's BSP parameters.
 *
 * @param gap g: the seconds to send and receive one 8-byte word
 * @param latency l: the seconds of an empty superstep between two peers
 * @param cores how many peers can run at once
 * @param processes how its peers are shared among processes
 */
public record BspMachine(double gap, double latency, int cores, Processes processes) {
  /**
   * What the exchange between processes adds to BSP's parameters.
   *
   * @param peers how many a process hosts
   * @param overhead the seconds of CPU to send and to receive one parcel, whatever its size
   * @param localLatency l between two peers of one process
   */
  public record Processes(int peers, double overhead, double localLatency) {
    /** Fitted to the exchange benchmark on loopback; see docs/cluster.md. */
    static final double USUAL_OVERHEAD = 12e-6;

    /** Peers that pay nothing for a parcel, as in shared memory. */
    static final Processes NONE = new Processes(1, 0, 0);
  }

  BspMachine(double gap, double latency, int cores) {
    this(gap, latency, cores, Processes.NONE);
  }

  /** Measures g and l with a job of two peers. */
  public static BspMachine measure(HamaRuntime runtime, Exchange exchange, int cores) {
    Job job =
        new Job(
            "probe",
            2,
            /* apart= */ true,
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
    return new BspMachine(gap * factor, latency * factor, cores, processes);
  }

  /**
   * Returns the seconds of an empty superstep: the barrier within a process, and then among them.
   */
  double barrier(int peers) {
    TaskLayout layout = TaskLayout.of(peers, processes.peers());
    double among =
        processes.equals(Processes.NONE) ? DoubleMath.log2(peers) : layout.barrierSteps();
    return processes.localLatency() * DoubleMath.log2(layout.mostPeersPerTask())
        + among * (latency + gap * PeerStatus.WORDS);
  }

  /**
   * Returns the seconds for which a process's parcels keep it busy in a superstep, if its peers
   * send so many messages each to random others.
   */
  double parcels(int peers, double messagesPerPeer) {
    TaskLayout layout = TaskLayout.of(peers, processes.peers());
    int hosted = layout.mostPeersPerTask();
    if (layout.tasks() == 1) {
      return 0;
    }
    double missesOne = 1 - hosted / (peers - 1.0);
    double reached = 1 - Math.pow(Math.max(0, missesOne), hosted * messagesPerPeer);
    // The parcel for the barrier's first partner goes with the barrier's own message.
    return processes.overhead() * (layout.tasks() - 2) * reached;
  }
}
