package dev.warpstep.internal.base.words;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;

/** Bytes and text in frames: their length, then eight to a word. */
public final class Bytes {
  private Bytes() {}

  /** Appends bytes. */
  public static void write(byte[] bytes, Frame frame) {
    frame.add(bytes.length);
    ByteBuffer padded = ByteBuffer.wrap(Arrays.copyOf(bytes, (bytes.length + 7) & -8));
    while (padded.hasRemaining()) {
      frame.add(padded.getLong());
    }
  }

  /** Reads the bytes that {@link #write} appended. */
  public static byte[] read(FrameReader reader) {
    int length = (int) Objects.checkIndex(reader.next(), 8L * reader.remaining() + 1);
    ByteBuffer padded = ByteBuffer.allocate((length + 7) & -8);
    while (padded.hasRemaining()) {
      padded.putLong(reader.next());
    }
    return Arrays.copyOf(padded.array(), length);
  }

  /** Appends text. */
  public static void writeText(String text, Frame frame) {
    write(text.getBytes(UTF_8), frame);
  }

  /** Returns a frame that holds only a text. */
  public static Frame ofText(String text) {
    Frame frame = new Frame();
    writeText(text, frame);
    return frame;
  }

  /** Reads the text that {@link #writeText} appended. */
  public static String readText(FrameReader reader) {
    return new String(read(reader), UTF_8);
  }
}
