package dev.warpstep.internal.model.record;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.FrameReader;
import java.util.function.LongConsumer;

/** The encoding of one type of value as words. */
interface ValueCodec {
  void write(Object value, LongConsumer words);

  Object read(FrameReader words);

  /** Returns the value as a box, a string, or a list or map of such values. */
  default Object plain(Object value) {
    return value;
  }

  /** Reads a word that must lie between 0 and the limit, inclusive. */
  static int readAtMost(FrameReader words, long limit) {
    long word = words.next();
    if (word < 0 || word > Math.min(limit, Integer.MAX_VALUE)) {
      throw new SimulationException(
          "An encoded record is damaged: " + word + " is not between 0 and " + limit + ".");
    }
    return (int) word;
  }
}
