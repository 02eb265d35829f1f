package dev.warpstep.internal.bsp.hama;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.Transport;
import dev.warpstep.internal.bsp.job.PeerProgram;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Peer programs for the tests. */
public final class PeerPrograms {
  private PeerPrograms() {}

  /**
   * Sends every peer seeded frames of changing size, checks each word that arrives, and returns the
   * peer's number.
   */
  static PeerProgram<Integer> allToAll(long seed, int supersteps) {
    return transport -> {
      int self = transport.peer();
      for (int step = 0; step < supersteps; step++) {
        for (int other = 0; other < transport.peers(); other++) {
          check(transport.outgoing(other), new long[0]);
          Arrays.stream(words(seed, step, self, other)).forEach(transport.outgoing(other)::add);
        }
        // Reading after writing shows that the two never share memory.
        for (int other = 0; other < transport.peers(); other++) {
          check(
              transport.incoming(other),
              step == 0 ? new long[0] : words(seed, step - 1, other, self));
        }
        transport.sync();
      }
      return self;
    };
  }

  /** Syncs until the job is aborted. */
  static <R> R syncForever(Transport transport) {
    while (true) {
      transport.sync();
    }
  }

  public static long[] wordsOf(Frame frame) {
    return IntStream.range(0, frame.size()).mapToLong(frame::get).toArray();
  }

  private static long[] words(long seed, int step, int source, int destination) {
    SplittableRandom random = new SplittableRandom(Objects.hash(seed, step, source, destination));
    return random.longs(random.nextInt(random.nextInt(20) == 0 ? 300 : 4)).toArray();
  }

  private static void check(Frame frame, long[] expected) {
    if (!Arrays.equals(wordsOf(frame), expected)) {
      throw new AssertionError(
          Arrays.toString(wordsOf(frame)) + " is not " + Arrays.toString(expected));
    }
  }
}
