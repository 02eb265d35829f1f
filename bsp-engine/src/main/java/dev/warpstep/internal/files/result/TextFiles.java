package dev.warpstep.internal.files.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.warpstep.internal.files.filesystem.Folder;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/** Whole text files in UTF-8. */
public final class TextFiles {
  /** Text that is too long to hold in memory. */
  public interface Content {
    /** Writes all of it, each time that it is asked. */
    void writeTo(Writer out) throws IOException;
  }

  private TextFiles() {}

  /** Writes a file in one step: a reader sees the old file or all of the new one. */
  public static void replace(Folder folder, String name, String text) throws IOException {
    replace(folder, name, out -> out.write(text));
  }

  /** Writes a long file in one step. */
  public static void replace(Folder folder, String name, Content content) throws IOException {
    folder.replace(
        name,
        bytes -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
          content.writeTo(out);
          out.flush();
        });
  }

  /** Reads a file. */
  public static String read(Folder folder, String name) throws IOException {
    try (InputStream in = folder.open(name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
