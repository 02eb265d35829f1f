package dev.warpstep.internal.files.filesystem;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;

/** A failure to write, whose message names the file. */
public final class WriteException extends IOException {
  private static final long serialVersionUID = 1;

  WriteException(Folder file, IOException cause) {
    super("Cannot write to " + file + ": " + reasonOf(cause), cause);
  }

  /** Words a failure to write in a folder, by the file's own name where that is known. */
  public static String sentence(Folder folder, IOException failure) {
    return (failure instanceof WriteException ? failure : new WriteException(folder, failure))
            .getMessage()
        + ".";
  }

  private static String reasonOf(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "Permission denied";
    }
    String reason = failure instanceof FileSystemException local ? local.getReason() : null;
    // A NameNode sends its stack trace along in the message.
    return String.valueOf(reason == null ? failure.getMessage() : reason)
        .lines()
        .findFirst()
        .orElse("")
        .replaceFirst("\\.$", "");
  }
}
