package dev.warpstep.internal.files.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.FormatMark;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a part: one peer's sorted lines of one output. After the mark, each line is its LP, its
 * time, its length and its UTF-8 text. Then come an end mark and the CRC-32C of all before it.
 */
final class PartWriter implements Closeable {
  static final FormatMark MARK = new FormatMark("WARPOUT", 1);

  /** Takes the place of an LP after the last line. */
  static final int END_MARK = -1;

  private final CRC32C checksum = new CRC32C();
  private final DataOutputStream out;
  private @Nullable OutputLine last;

  PartWriter(Folder parts, String name) throws IOException {
    out = new DataOutputStream(new CheckedOutputStream(parts.create(name), checksum));
    MARK.write(out);
  }

  void write(OutputLine line) throws IOException {
    if (last != null && OutputLine.ORDER.compare(line, last) < 0) {
      throw new IllegalStateException(
          "A row of LP " + line.lp() + " at time " + line.time() + " came after a later flush.");
    }
    last = line;
    byte[] text = line.text().getBytes(UTF_8);
    out.writeInt(line.lp());
    out.writeDouble(line.time());
    out.writeInt(text.length);
    out.write(text);
  }

  /** Marks the part as whole. */
  void finish() throws IOException {
    out.writeInt(END_MARK);
    out.writeInt((int) checksum.getValue());
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
