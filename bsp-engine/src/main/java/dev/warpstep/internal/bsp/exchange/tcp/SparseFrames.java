package dev.warpstep.internal.bsp.exchange.tcp;

import dev.warpstep.internal.base.words.Frame;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A frame for each peer of a job, of which only those in use take memory or time. */
final class SparseFrames {
  private final @Nullable Frame[] frames;
  private final BitSet inUse = new BitSet();

  SparseFrames(int peers) {
    frames = new Frame[peers];
  }

  Frame of(int peer) {
    Frame frame = frames[peer];
    if (frame == null) {
      frame = new Frame();
      frames[peer] = frame;
    }
    inUse.set(peer);
    return frame;
  }

  /** Returns the first peer from a number on whose frame has words, or else the number of peers. */
  int next(int from) {
    int peer = inUse.nextSetBit(from);
    while (peer >= 0 && of(peer).size() == 0) {
      peer = inUse.nextSetBit(peer + 1);
    }
    return peer < 0 ? frames.length : peer;
  }

  void clear() {
    for (int peer = next(0); peer < frames.length; peer = next(peer + 1)) {
      of(peer).clear();
    }
    inUse.clear();
  }
}
