package dev.warpstep.analysis.internal.prediction;

import dev.warpstep.Exchange;
import dev.warpstep.internal.bsp.Frame;
import dev.warpstep.internal.bsp.Transport;
import dev.warpstep.internal.hama.HamaRuntime;

/**
 * A machine's BSP parameters.
 *
 * @param gap g: the seconds to send and receive one 8-byte word
 * @param latency l: the seconds of an empty superstep between two peers
 * @param cores how many peers can run at once
 */
public record BspMachine(double gap, double latency, int cores) {
  private static final int PROBE_WORDS = 2048;
  private static final long PROBE_NANOS = 150_000_000;

  /** Measures g and l with a job of two peers. */
  public static BspMachine measure(HamaRuntime runtime, Exchange exchange, int cores) {
    return runtime
        .run(
            "probe",
            2,
            exchange,
            transport -> {
              // The first round is the compiler's.
              secondsPerSuperstep(transport, PROBE_WORDS);
              double empty = secondsPerSuperstep(transport, 0);
              double full = secondsPerSuperstep(transport, PROBE_WORDS);
              return new BspMachine(Math.max(0, full - empty) / PROBE_WORDS, empty, cores);
            })
        .get(0);
  }

  /** Returns l for more peers, taking a barrier to deepen as a tree does. */
  double latency(int peers) {
    return latency * Math.max(1, Math.log(peers) / Math.log(2));
  }

  /** Trades frames until peer 0's clock says stop, which the first word of its frame tells. */
  private static double secondsPerSuperstep(Transport transport, int words) {
    int other = 1 - transport.peer();
    long began = System.nanoTime();
    long supersteps = 0;
    long echo = 0;
    long stop;
    do {
      stop = supersteps >= 8 && System.nanoTime() - began > PROBE_NANOS ? 1 : 0;
      Frame outgoing = transport.outgoing(other);
      outgoing.add(stop);
      for (int word = 0; word < words; word++) {
        outgoing.add(echo);
      }
      transport.sync();
      Frame incoming = transport.incoming(other);
      for (int word = 1; word < incoming.size(); word++) {
        echo += incoming.get(word);
      }
      stop = transport.peer() == 0 ? stop : incoming.get(0);
      supersteps++;
    } while (stop == 0);
    return (System.nanoTime() - began) / 1e9 / supersteps;
  }
}
