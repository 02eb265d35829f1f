package dev.warpstep.internal.bsp.hama.local;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * The default file system of a local job, which only Hama itself sees. It has two uses.
 *
 * <p>It serves the job file from memory, so a job writes nothing to disk. The file is empty, as the
 * runner already holds the job's configuration.
 *
 * <p>And it installs {@link LocalPlugins}. The runner overwrites the host name and the plug-ins in
 * each task's configuration. A task opens its file system just before it reads them, which is the
 * one chance to set them again.
 */
final class JobFileSystem extends RawLocalFileSystem {
  static final String JOB_FILE = "/job.xml";

  private static final String SCHEME = "warpstep-job";

  static void install(Configuration job) {
    job.set(FS_DEFAULT_NAME_KEY, SCHEME + ":///");
    job.setClass("fs." + SCHEME + ".impl", JobFileSystem.class, FileSystem.class);
    job.setBoolean("fs." + SCHEME + ".impl.disable.cache", true);
  }

  @Override
  public void initialize(URI uri, Configuration task) {
    LocalPlugins.install(task);
  }

  @Override
  public FSDataInputStream open(Path jobFile) {
    return new FSDataInputStream(new EmptyJobFile());
  }

  @SuppressWarnings("InputStreamSlowMultibyteRead") // There are only a few bytes.
  private static final class EmptyJobFile extends FSInputStream {
    private final byte[] content = "<configuration/>".getBytes(US_ASCII);
    private int position;

    @Override
    public int read() {
      return position < content.length ? content[position++] : -1;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public void seek(long target) {
      position = Math.toIntExact(target);
    }

    @Override
    public boolean seekToNewSource(long target) {
      return false;
    }
  }
}
