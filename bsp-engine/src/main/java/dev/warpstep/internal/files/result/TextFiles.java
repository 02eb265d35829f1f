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
    /** Writes all of it. */
    void writeTo(Writer out) throws IOException;
  }

  private TextFiles() {}

  /** Writes a new file, and fails if it exists. */
  public static void create(Folder folder, String name, String text) throws IOException {
    create(folder, name, out -> out.write(text));
  }

  private static void create(Folder folder, String name, Content content) throws IOException {
    try (Writer out = new BufferedWriter(new OutputStreamWriter(folder.create(name), UTF_8))) {
      content.writeTo(out);
    }
  }

  /** Writes a file in one step: a reader sees the old file or all of the new one. */
  public static void replace(Folder folder, String name, String text) throws IOException {
    replace(folder, name, out -> out.write(text));
  }

  /** Writes a long file in one step. */
  public static void replace(Folder folder, String name, Content content) throws IOException {
    // No model's output can have this name.
    String draft = name + "~draft";
    folder.delete(draft);
    create(folder, draft, content);
    folder.rename(draft, name);
  }

  /** Fails now if a file cannot be written, rather than after long work. */
  public static void requireWritable(Folder folder) throws IOException {
    String probe = "~probe";
    replace(folder, probe, "");
    folder.delete(probe);
  }

  /** Words a failure to write. */
  public static String cannotWrite(Folder folder, IOException cause) {
    return "Cannot write to " + folder + ": " + cause.getMessage() + ".";
  }

  /** Reads a file. */
  public static String read(Folder folder, String name) throws IOException {
    try (InputStream in = folder.open(name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
