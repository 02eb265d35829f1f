package dev.warpstep.internal.bsp.exchange.memory;

import dev.warpstep.internal.base.words.Frame;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * Where one peer publishes the frames of a superstep for the other threads to read in place.
 *
 * <p>The superstep's stamp and the frames' sizes lie side by side on cache lines of their own. So
 * the one transfer that tells a reader that the peer has arrived also tells it how much there is to
 * read, and an empty frame costs nothing more.
 */
final class Outbox {
  private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);

  /** Two cache lines, because processors fetch them in pairs. */
  private static final int PADDING = 128 / Integer.BYTES;

  private static final int STAMP = PADDING;
  private static final int FIRST_SIZE = STAMP + 1;
  private static final int NO_FRAME = -1;

  private final int[] header;

  /** Written only when a frame has grown, so it stays in every reader's cache. */
  private final long[][] memories;

  Outbox(int frames) {
    header = new int[FIRST_SIZE + frames + PADDING];
    memories = new long[frames][];
  }

  /** Publishes one frame for each peer, and then the offer. */
  void publish(long superstep, Frame[] frames) {
    for (int peer = 0; peer < frames.length; peer++) {
      if (memories[peer] != frames[peer].memory()) {
        memories[peer] = frames[peer].memory();
      }
      header[FIRST_SIZE + peer] = frames[peer].size();
    }
    INTS.setVolatile(header, STAMP, stamp(superstep));
  }

  /** Publishes that the owner has left and sends no more frames. */
  void publishNothing(long superstep) {
    Arrays.fill(header, FIRST_SIZE, FIRST_SIZE + memories.length, NO_FRAME);
    INTS.setVolatile(header, STAMP, stamp(superstep));
  }

  boolean isPublished(long superstep) {
    return (int) INTS.getVolatile(header, STAMP) == stamp(superstep);
  }

  /** Shows one of the frames, and returns false if there are none. */
  boolean deliver(int index, Frame view) {
    int size = header[FIRST_SIZE + index];
    if (size == NO_FRAME) {
      return false;
    }
    view.view(memories[index], size);
    return true;
  }

  /** May wrap round: it need only differ from the stamp before it, and at first from zero. */
  private static int stamp(long superstep) {
    return (int) (superstep + 1);
  }
}
