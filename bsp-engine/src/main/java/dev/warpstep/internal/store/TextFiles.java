package dev.warpstep.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.warpstep.internal.storage.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Whole text files in UTF-8. */
public final class TextFiles {
  private TextFiles() {}

  /** Writes a new file, and fails if it exists. */
  public static void create(Folder folder, String name, String text) throws IOException {
    try (OutputStream out = folder.create(name)) {
      out.write(text.getBytes(UTF_8));
    }
  }

  /** Writes a file in one step: a reader sees the old file or all of the new one. */
  public static void replace(Folder folder, String name, String text) throws IOException {
    String draft = name + ".part";
    folder.delete(draft);
    create(folder, draft, text);
    folder.rename(draft, name);
  }

  /** Reads a file. */
  public static String read(Folder folder, String name) throws IOException {
    try (InputStream in = folder.open(name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
