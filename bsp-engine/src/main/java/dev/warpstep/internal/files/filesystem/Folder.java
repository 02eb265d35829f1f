package dev.warpstep.internal.files.filesystem;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;

/** A folder, local or on a cluster, that need not exist yet. Its string form is its location. */
public interface Folder {
  /** The bytes of a file. They are asked for again if the file system drops the first attempt. */
  interface Content {
    /** Writes all of them. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Returns the absolute location, which means the same to every process. */
  String uri();

  /** Returns the subfolder of that name. */
  Folder folder(String name);

  /** Returns the names of the files and subfolders, sorted; none if the folder is absent. */
  List<String> list() throws IOException;

  /** Returns whether a file or subfolder of that name exists. */
  boolean contains(String name) throws IOException;

  /** Opens a file for buffered reading. */
  InputStream open(String name) throws IOException;

  /**
   * Creates a new file, with any missing folders, and fails if it exists. What has been flushed is
   * visible to readers and outlives the process. Once closed, the file outlives the machine.
   */
  OutputStream create(String name) throws IOException;

  /** Writes a file in one step: a reader sees the old file or all of the new one. */
  void replace(String name, Content content) throws IOException;

  /** Returns when a file was last written or touched. */
  Instant modified(String name) throws IOException;

  /** Sets that time to now. */
  void touch(String name) throws IOException;

  /** Creates this folder and any missing above it, if it does not exist. */
  void createIfAbsent() throws IOException;

  /** Creates a subfolder, unless the name is taken. Of several that try at once, one succeeds. */
  boolean createFolder(String name) throws IOException;

  /** Removes this folder if it exists and holds nothing. */
  void deleteIfEmpty() throws IOException;

  /** Renames a file or subfolder in one step, replacing any file of the new name. */
  void rename(String from, String to) throws IOException;

  /** Deletes a file, or a subfolder with all in it, if it exists. */
  void delete(String name) throws IOException;
}
