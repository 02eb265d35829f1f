package dev.warpstep.internal.files.filesystem;

import com.google.common.base.Splitter;
import dev.warpstep.InvalidInputException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A folder on one of Hadoop's file systems. */
final class HadoopFolder implements Folder {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final Set<String> NOT_NAMES = Set.of("", ".", "..");

  private final FileSystem files;
  private final Path path;

  /** The location as the user wrote it, unless that was a URI. */
  private final java.nio.file.@Nullable Path plainPath;

  HadoopFolder(FileSystem files, Path path, java.nio.file.@Nullable Path plainPath) {
    this.files = files;
    this.path = path;
    this.plainPath = plainPath;
  }

  @Override
  public Folder folder(String name) {
    return new HadoopFolder(files, child(name), plainPath == null ? null : plainPath.resolve(name));
  }

  @Override
  public String uri() {
    return files.makeQualified(path).toUri().toString();
  }

  @Override
  public List<String> list() throws IOException {
    try {
      if (!files.getFileStatus(path).isDirectory()) {
        throw new IOException(this + " is a file, not a folder");
      }
      return Stream.of(files.listStatus(path))
          .map(entry -> entry.getPath().getName())
          .sorted()
          .toList();
    } catch (FileNotFoundException absent) {
      return List.of();
    }
  }

  @Override
  public boolean contains(String name) throws IOException {
    return files.exists(child(name));
  }

  @Override
  public InputStream open(String name) throws IOException {
    return new BufferedInputStream(files.open(child(name)), BUFFER_BYTES);
  }

  @Override
  public OutputStream create(String name) throws IOException {
    FSDataOutputStream file = files.create(child(name), /* overwrite= */ false);
    return new BufferedOutputStream(file, BUFFER_BYTES) {
      @Override
      public synchronized void flush() throws IOException {
        super.flush();
        // On HDFS a plain flush leaves the bytes in this process.
        file.hflush();
      }
    };
  }

  @Override
  public boolean createFolder(String name) throws IOException {
    if (files instanceof LocalFiles local) {
      return local.createFolder(child(name));
    }
    // Making a folder succeeds if it exists, whereas renaming onto it fails.
    Path draft = child("." + UUID.randomUUID());
    files.mkdirs(draft);
    try {
      context().rename(draft, child(name));
      return true;
    } catch (FileAlreadyExistsException taken) {
      files.delete(draft, /* recursive= */ false);
      return false;
    }
  }

  @Override
  public void deleteIfEmpty() throws IOException {
    if (files instanceof LocalFiles local) {
      local.deleteIfEmpty(path);
    } else if (list().isEmpty()) {
      files.delete(path, /* recursive= */ false);
    }
  }

  @Override
  public void rename(String from, String to) throws IOException {
    if (files instanceof LocalFiles) {
      files.rename(child(from), child(to));
    } else {
      // FileSystem.rename refuses to replace a file on HDFS.
      context().rename(child(from), child(to), Options.Rename.OVERWRITE);
    }
  }

  @Override
  public void delete(String name) throws IOException {
    if (!files.delete(child(name), /* recursive= */ true) && contains(name)) {
      throw new IOException("Cannot delete " + folder(name));
    }
  }

  @Override
  public String toString() {
    return plainPath == null ? path.toUri().toString() : plainPath.toString();
  }

  private FileContext context() throws IOException {
    return FileContext.getFileContext(files.getUri(), files.getConf());
  }

  private Path child(String name) {
    if (Splitter.on('/').splitToStream(name).anyMatch(NOT_NAMES::contains)) {
      throw new InvalidInputException("'" + name + "' is not the name of a file in " + this + ".");
    }
    // This constructor alone does not take a colon for the end of a scheme.
    return new Path(path, new Path(null, null, name));
  }
}
