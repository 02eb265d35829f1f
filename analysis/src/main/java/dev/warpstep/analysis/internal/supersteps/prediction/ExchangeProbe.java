package dev.warpstep.analysis.internal.supersteps.prediction;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.Transport;
import dev.warpstep.internal.bsp.job.Task;
import dev.warpstep.internal.bsp.job.TaskProgram;

/** Times empty and full supersteps between two peers, and returns the bits of g and then of l. */
public final class ExchangeProbe implements TaskProgram {
  private static final int PROBE_WORDS = 2048;
  private static final long PROBE_NANOS = 20_000_000;
  private static final int ROUNDS = 20;

  @Override
  public Frame run(Frame input, Task task) {
    // The best of many short rounds: the compiler or a neighbour can slow any of them tenfold.
    double empty = Double.POSITIVE_INFINITY;
    double full = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      empty = Math.min(empty, secondsPerSuperstep(task.transport(), 0));
      full = Math.min(full, secondsPerSuperstep(task.transport(), PROBE_WORDS));
    }
    Frame seconds = new Frame();
    seconds.addDouble(Math.max(0, full - empty) / PROBE_WORDS);
    seconds.addDouble(empty);
    return seconds;
  }

  /** Trades frames until peer 0's clock says stop, which the first word of its frame tells. */
  private static double secondsPerSuperstep(Transport transport, int words) {
    int other = 1 - transport.peer();
    long began = System.nanoTime();
    long supersteps = 0;
    long echo = 0;
    long stop;
    do {
      stop = supersteps >= 3 && System.nanoTime() - began > PROBE_NANOS ? 1 : 0;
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
