package dev.warpstep.cli.internal.cluster;

import com.google.common.base.Throwables;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import java.io.IOException;
import java.net.URI;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A cluster's temporary folder on a file system such as HDFS. */
final class SharedFolder {
  private SharedFolder() {}

  /** Makes a new one. The master would try for ever on a file system that does not answer. */
  static String create(URI fileSystem) {
    try (FileSystem files = open(fileSystem)) {
      Path folder = files.makeQualified(new Path("/tmp/warpstep-" + UUID.randomUUID()));
      if (!files.mkdirs(folder)) {
        throw new IOException("cannot create " + folder);
      }
      return folder.toString();
    } catch (IOException | IllegalArgumentException e) {
      throw new InvalidInputException("Cannot use the file system " + fileSystem + reason(e), e);
    }
  }

  static void delete(String location) {
    if (!location.matches(".*/tmp/warpstep-[-0-9a-f]{36}")) {
      throw new InvalidInputException(location + " is not a cluster's temporary folder.");
    }
    Path folder = new Path(location);
    try (FileSystem files = open(folder.toUri())) {
      files.delete(folder, true);
    } catch (IOException | IllegalArgumentException e) {
      throw new SimulationException(
          "The daemons have ended, but " + location + " could not be removed" + reason(e), e);
    }
  }

  private static FileSystem open(URI uri) throws IOException {
    Configuration conf = new Configuration();
    conf.setInt("ipc.client.connect.max.retries", 1);
    conf.setInt("ipc.client.connect.max.retries.on.timeouts", 1);
    conf.setInt("ipc.client.connect.timeout", 5000);
    return FileSystem.newInstance(uri, conf);
  }

  private static String reason(Exception e) {
    return ": " + Throwables.getRootCause(e).getMessage() + ".";
  }
}
