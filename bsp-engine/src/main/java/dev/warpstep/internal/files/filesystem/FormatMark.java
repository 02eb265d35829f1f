package dev.warpstep.internal.files.filesystem;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.warpstep.internal.base.text.Versions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;

/** The start of a binary file: a word in ASCII that names its format, and a byte of version. */
public record FormatMark(String word, int version) {
  /** Writes the mark. */
  public void write(OutputStream out) throws IOException {
    out.write(word.getBytes(US_ASCII));
    out.write(version);
  }

  /**
   * Reads the start of a file, and returns whether it is this mark.
   *
   * @throws InvalidInputException if it is that of a newer version
   */
  public boolean begins(InputStream in, String file) throws IOException {
    if (!Arrays.equals(in.readNBytes(word.length()), word.getBytes(US_ASCII))) {
      return false;
    }
    int found = in.read();
    Versions.refuseNewer(file, found, version);
    return found == version;
  }
}
