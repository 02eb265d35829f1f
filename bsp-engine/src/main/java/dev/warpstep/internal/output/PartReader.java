package dev.warpstep.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link PartWriter} wrote, from a stream that the caller closes. */
final class PartReader {
  private final DataInputStream in;
  private final String location;

  PartReader(InputStream stream, String location) throws IOException {
    in = new DataInputStream(stream);
    this.location = location;
    int version;
    try {
      version = in.readInt();
    } catch (EOFException e) {
      throw incomplete(e);
    }
    if (version != PartWriter.FORMAT_VERSION) {
      throw new IOException(location + " has the unknown format version " + version + ".");
    }
  }

  /** Returns the next line, or null after the last. */
  @Nullable Line next() throws IOException {
    try {
      int lp = in.readInt();
      return lp == PartWriter.END_MARK ? null : new Line(in.readDouble(), lp, readText());
    } catch (EOFException e) {
      throw incomplete(e);
    }
  }

  private String readText() throws IOException {
    int length = in.readInt();
    // Unlike readFully, this takes memory only for bytes that are really there.
    byte[] text = in.readNBytes(Math.max(0, length));
    if (text.length != length) {
      throw new EOFException();
    }
    return new String(text, UTF_8);
  }

  private IOException incomplete(EOFException cause) {
    return new IOException(location + " is incomplete or damaged.", cause);
  }
}
