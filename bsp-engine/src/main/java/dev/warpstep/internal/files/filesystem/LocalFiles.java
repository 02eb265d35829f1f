package dev.warpstep.internal.files.filesystem;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.StandardCopyOption;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Hadoop's local file system without checksum files, and with writes left to the JDK. Hadoop's own
 * writes fork {@code chmod} for each file, override the user's umask, and report a full disk as an
 * {@link Error}. Files and the entries of folders are synced, as a NameNode syncs its own.
 */
final class LocalFiles extends RawLocalFileSystem {
  private LocalFiles() {}

  /** Goes round Hadoop's cache of file systems, which is slow to start as it logs the user in. */
  static LocalFiles initialized() throws IOException {
    LocalFiles files = new LocalFiles();
    files.initialize(URI.create("file:///"), new Configuration(false));
    return files;
  }

  /** Never overwrites, so that of two processes that create one file only one succeeds. */
  @Override
  protected OutputStream createOutputStreamWithMode(
      Path file, boolean append, @Nullable FsPermission permission) throws IOException {
    java.nio.file.Path local = onDisk(file);
    if (!append) {
      Files.createFile(local);
    }
    // Unlike a channel, this stream is not closed by an interrupt.
    return new FileOutputStream(local.toFile(), /* append= */ true) {
      private boolean closed;

      @Override
      public void close() throws IOException {
        if (closed) {
          return;
        }
        closed = true;
        try {
          getFD().sync();
        } finally {
          super.close();
        }
        syncEntryOf(local);
      }
    };
  }

  @Override
  public boolean mkdirs(Path folder) throws IOException {
    if (!Files.isDirectory(onDisk(folder))) {
      mkdirs(folder.getParent());
      Files.createDirectories(onDisk(folder));
      syncEntryOf(onDisk(folder));
    }
    return true;
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    Files.move(onDisk(from), onDisk(to), StandardCopyOption.ATOMIC_MOVE);
    syncEntryOf(onDisk(to));
    return true;
  }

  boolean createFolder(Path folder) throws IOException {
    mkdirs(folder.getParent());
    try {
      Files.createDirectory(onDisk(folder));
      return true;
    } catch (FileAlreadyExistsException taken) {
      return false;
    }
  }

  /** The system refuses to remove a folder that holds something, so no new file can be lost. */
  void deleteIfEmpty(Path folder) {
    if (Files.isDirectory(onDisk(folder), LinkOption.NOFOLLOW_LINKS)) {
      pathToFile(folder).delete();
    }
  }

  private static void syncEntryOf(java.nio.file.Path file) {
    try (FileChannel folder = FileChannel.open(file.getParent())) {
      folder.force(/* metaData= */ true);
    } catch (IOException e) {
      LoggerFactory.getLogger(LocalFiles.class).debug("Not every system can sync a folder", e);
    }
  }

  private java.nio.file.Path onDisk(Path path) {
    return pathToFile(path).toPath();
  }
}
