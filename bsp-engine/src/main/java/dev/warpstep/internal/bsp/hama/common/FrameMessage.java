package dev.warpstep.internal.bsp.hama.common;

import dev.warpstep.internal.base.words.Frame;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.hadoop.io.Writable;

/** A frame as a Hama message, tagged with its sender and superstep. */
public final class FrameMessage implements Writable {
  private int source;
  private long superstep;
  private Frame frame;

  /** Creates the message that Hama then fills by {@link #readFields}. */
  FrameMessage() {
    this(0, 0, new Frame());
  }

  /** Copies the frame, because local mode hands the receiver this very object. */
  FrameMessage(int source, long superstep, Frame frame) {
    this.source = source;
    this.superstep = superstep;
    this.frame = frame.copy();
  }

  int source() {
    return source;
  }

  long superstep() {
    return superstep;
  }

  Frame frame() {
    return frame;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(source);
    out.writeLong(superstep);
    FrameStreams.write(frame, out);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    source = in.readInt();
    superstep = in.readLong();
    frame = FrameStreams.read(in);
  }
}
