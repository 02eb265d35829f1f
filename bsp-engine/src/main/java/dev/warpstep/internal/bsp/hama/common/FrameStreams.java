package dev.warpstep.internal.bsp.hama.common;

import dev.warpstep.internal.base.words.Frame;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A frame in a stream of bytes: its length, then its words. */
public final class FrameStreams {
  private FrameStreams() {}

  public static void write(Frame frame, DataOutput out) throws IOException {
    out.writeInt(frame.size());
    for (int index = 0; index < frame.size(); index++) {
      out.writeLong(frame.get(index));
    }
  }

  /** Grows the frame as words arrive, so that a false length cannot claim memory. */
  public static Frame read(DataInput in) throws IOException {
    Frame frame = new Frame();
    for (int remaining = in.readInt(); remaining > 0; remaining--) {
      frame.add(in.readLong());
    }
    return frame;
  }
}
