package dev.warpstep.internal.bsp.hama.common;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.hadoop.io.Writable;

/** A frame and an offer as a Hama message, tagged with their sender and superstep. */
public final class FrameMessage implements Writable {
  private int source;
  private long superstep;
  private Frame frame;
  private Frame offer;

  /** Creates the message that Hama then fills by {@link #readFields}. */
  FrameMessage() {
    this(0, 0, new Frame(), new Frame());
  }

  FrameMessage(int source, long superstep, Frame frame, Frame offer) {
    this.source = source;
    this.superstep = superstep;
    this.frame = frame;
    this.offer = offer;
  }

  /** Reads what {@link #appendTo} appended. */
  public static FrameMessage read(FrameReader in) {
    return new FrameMessage((int) in.next(), in.next(), in.nextFrame(), in.nextFrame());
  }

  public void appendTo(Frame words) {
    words.add(source);
    words.add(superstep);
    words.addFrame(frame);
    words.addFrame(offer);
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

  Frame offer() {
    return offer;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(source);
    out.writeLong(superstep);
    FrameStreams.write(frame, out);
    FrameStreams.write(offer, out);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    source = in.readInt();
    superstep = in.readLong();
    frame = FrameStreams.read(in);
    offer = FrameStreams.read(in);
  }
}
