package dev.warpstep.internal.files.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.warpstep.internal.files.filesystem.DamagedFileException;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link PartWriter} wrote, from a stream that the caller closes. */
final class PartReader {
  private final CRC32C checksum = new CRC32C();
  private final DataInputStream in;
  private final String location;

  PartReader(InputStream stream, String location) throws IOException {
    in = new DataInputStream(new CheckedInputStream(stream, checksum));
    this.location = location;
    if (!PartWriter.MARK.begins(in, location)) {
      throw damaged();
    }
  }

  /** Returns the next line, or null after the last. Only then are the lines known to be sound. */
  @Nullable OutputLine next() throws IOException {
    try {
      int lp = in.readInt();
      if (lp != PartWriter.END_MARK) {
        return new OutputLine(in.readDouble(), lp, readText());
      }
      int expected = (int) checksum.getValue();
      if (in.readInt() != expected) {
        throw damaged();
      }
      return null;
    } catch (EOFException e) {
      throw damaged();
    }
  }

  /** Reads to the end, for the sake of the checks alone. */
  void verify() throws IOException {
    OutputLine line;
    do {
      line = next();
    } while (line != null);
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

  private IOException damaged() {
    return new DamagedFileException(location + " is incomplete or damaged");
  }
}
