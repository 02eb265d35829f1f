package dev.warpstep.internal.files.filesystem;

import dev.warpstep.InvalidInputException;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Finds the folder at a location. A location is a URI, such as {@code hdfs://host/runs} or {@code
 * file:/runs}, or else a path on this machine, in which no character is special.
 */
public final class Storage {
  private static final Pattern URI_START =
      Pattern.compile("(?i)(file|hdfs):/|[a-z][a-z0-9+.-]+://");

  private Storage() {}

  /** Returns the folder at a location, with Hadoop's default configuration. */
  public static Folder folder(String location) {
    return folder(location, new Configuration());
  }

  /** Returns the folder at a location. The configuration applies to remote file systems. */
  public static Folder folder(String location, Configuration configuration) {
    if (location.isEmpty()) {
      throw new InvalidInputException("The location of a folder cannot be empty.");
    }
    try {
      return URI_START.matcher(location).lookingAt()
          ? atUri(parse(location), configuration)
          : atPath(java.nio.file.Path.of(location));
    } catch (InvalidPathException e) {
      throw unusable(location, e.getReason(), e);
    } catch (IOException | IllegalArgumentException e) {
      throw unusable(location, e.getMessage(), e);
    }
  }

  /**
   * Returns a folder in the working folder of the default file system: on HDFS, the user's home.
   */
  public static Folder onDefaultFileSystem(String name, Configuration configuration) {
    try {
      FileSystem files = FileSystem.get(configuration);
      return files.getUri().getScheme().equals("file")
          ? folder(name, configuration)
          : new HadoopFolder(files, files.makeQualified(new Path(name)), null);
    } catch (IOException | IllegalArgumentException e) {
      throw unusable(configuration.get(FileSystem.FS_DEFAULT_NAME_KEY), e.getMessage(), e);
    }
  }

  private static Folder atPath(java.nio.file.Path local) throws IOException {
    Path path = new Path("file", null, local.toAbsolutePath().toString());
    return new HadoopFolder(LocalFiles.initialized(), path, local);
  }

  private static Folder atUri(Path path, Configuration configuration) throws IOException {
    URI uri = path.toUri();
    if (!uri.getScheme().equalsIgnoreCase("file")) {
      FileSystem files = path.getFileSystem(configuration);
      return new HadoopFolder(files, uri.getPath().isEmpty() ? new Path(path, "/") : path, null);
    }
    if (uri.getAuthority() != null) {
      throw new IOException("a file URI starts with file:/// and names no host");
    }
    return new HadoopFolder(LocalFiles.initialized(), path, null);
  }

  /** Decodes a well-formed URI. Any other is taken letter for letter, as Hadoop's tools do. */
  private static Path parse(String location) {
    try {
      URI uri = new URI(location);
      boolean onlyPath = uri.getRawQuery() == null && uri.getRawFragment() == null;
      return onlyPath ? new Path(uri) : new Path(location);
    } catch (URISyntaxException e) {
      return new Path(location);
    }
  }

  private static InvalidInputException unusable(
      String location, @Nullable String reason, Exception cause) {
    return new InvalidInputException(
        "Cannot use the location '" + location + "': " + reason + ".", cause);
  }
}
