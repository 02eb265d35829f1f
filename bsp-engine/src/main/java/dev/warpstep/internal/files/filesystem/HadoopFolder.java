package dev.warpstep.internal.files.filesystem;

import com.google.common.base.Splitter;
import dev.warpstep.InvalidInputException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.fs.CreateFlag;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.jspecify.annotations.Nullable;

/** A folder on one of Hadoop's file systems. Its calls wait out {@link Outages}. */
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
    return locationOf(files.makeQualified(path));
  }

  @Override
  public List<String> list() throws IOException {
    try {
      if (!ask(again -> files.getFileStatus(path)).isDirectory()) {
        throw new IOException(this + " is a file, not a folder");
      }
      return Stream.of(ask(again -> files.listStatus(path)))
          .map(entry -> entry.getPath().getName())
          .sorted()
          .toList();
    } catch (FileNotFoundException absent) {
      return List.of();
    }
  }

  @Override
  public boolean contains(String name) throws IOException {
    return ask(again -> files.exists(child(name)));
  }

  @Override
  public InputStream open(String name) throws IOException {
    return new BufferedInputStream(ask(again -> files.open(child(name))), BUFFER_BYTES);
  }

  @Override
  public OutputStream create(String name) throws IOException {
    return ask(again -> create(name, folder(name), again));
  }

  @Override
  public void replace(String name, Content content) throws IOException {
    // No model's output can have this name.
    String draft = name + "~draft";
    try {
      ask(
          again -> {
            try (OutputStream out = create(draft, folder(name), /* afresh= */ true)) {
              content.writeTo(out);
            }
            return draft;
          });
    } catch (IOException e) {
      // On a full disk, the draft takes the room that smaller files need.
      try {
        files.delete(child(draft), /* recursive= */ false);
      } catch (IOException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
    rename(draft, name);
  }

  @Override
  public Instant modified(String name) throws IOException {
    return Instant.ofEpochMilli(
        ask(again -> files.getFileStatus(child(name))).getModificationTime());
  }

  @Override
  public void touch(String name) throws IOException {
    ask(
        again -> {
          files.setTimes(child(name), System.currentTimeMillis(), /* atime= */ -1);
          return name;
        });
  }

  @Override
  public void createIfAbsent() throws IOException {
    if (!ask(again -> files.mkdirs(path))) {
      throw new IOException("Cannot create " + this);
    }
  }

  @Override
  public boolean createFolder(String name) throws IOException {
    if (files instanceof LocalFiles local) {
      return local.createFolder(child(name));
    }
    // Making a folder succeeds if it exists, whereas renaming onto it fails.
    String draft = "." + UUID.randomUUID();
    folder(draft).createIfAbsent();
    try {
      rename(draft, name, Options.Rename.NONE);
      return true;
    } catch (FileAlreadyExistsException taken) {
      delete(draft);
      return false;
    }
  }

  @Override
  public void deleteIfEmpty() throws IOException {
    if (files instanceof LocalFiles local) {
      local.deleteIfEmpty(path);
    } else if (list().isEmpty()) {
      ask(again -> files.delete(path, /* recursive= */ false));
    }
  }

  @Override
  public void rename(String from, String to) throws IOException {
    try {
      if (files instanceof LocalFiles) {
        files.rename(child(from), child(to));
      } else {
        rename(from, to, Options.Rename.OVERWRITE);
      }
    } catch (IOException e) {
      throw new WriteException(folder(to), e);
    }
  }

  @Override
  public void delete(String name) throws IOException {
    if (!ask(again -> files.delete(child(name), /* recursive= */ true)) && contains(name)) {
      throw new IOException("Cannot delete " + folder(name));
    }
  }

  @Override
  public String toString() {
    return plainPath == null ? locationOf(path) : plainPath.toString();
  }

  /**
   * Hadoop drops an empty host, after which {@link Storage} would take most URIs for local paths.
   */
  private static String locationOf(Path path) {
    return path.toUri().toString().replaceFirst("^(?!file:|hdfs:)([^:/]+):/(?!/)", "$1:///");
  }

  /** Unlike a {@code FileContext}, this uses the client that has found the active NameNode. */
  private void rename(String from, String to, Options.Rename option) throws IOException {
    ask(
        again -> {
          if (!again || files.exists(child(from)) || !files.exists(child(to))) {
            FileUtil.rename(files, child(from), child(to), option);
          }
          return to;
        });
  }

  private OutputStream create(String name, Folder shownAs, boolean afresh) throws IOException {
    Path file = child(name);
    try {
      if (afresh) {
        files.delete(file, /* recursive= */ false);
      }
      FSDataOutputStream stream =
          files.create(
              file,
              FsPermission.getFileDefault().applyUMask(FsPermission.getUMask(files.getConf())),
              // An hsync would reach the last block alone.
              EnumSet.of(CreateFlag.CREATE, CreateFlag.SYNC_BLOCK),
              BUFFER_BYTES,
              files.getDefaultReplication(file),
              files.getDefaultBlockSize(file),
              /* progress= */ null);
      return new BufferedOutputStream(new NamedOutput(stream, shownAs), BUFFER_BYTES);
    } catch (IOException e) {
      throw new WriteException(shownAs, e);
    }
  }

  private <T> T ask(Outages.Call<T> call) throws IOException {
    return Outages.outlast(files, call);
  }

  private Path child(String name) {
    if (Splitter.on('/').splitToStream(name).anyMatch(NOT_NAMES::contains)) {
      throw new InvalidInputException("'" + name + "' is not the name of a file in " + this + ".");
    }
    // This constructor alone does not take a colon for the end of a scheme.
    return new Path(path, new Path(null, null, name));
  }
}
