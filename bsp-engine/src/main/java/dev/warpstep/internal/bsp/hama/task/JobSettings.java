package dev.warpstep.internal.bsp.hama.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.YarnKeys;
import dev.warpstep.internal.bsp.connection.ConnectionSettings;
import dev.warpstep.internal.bsp.connection.Secret;
import dev.warpstep.internal.bsp.hama.common.SilenceLimit;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.Storage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import org.apache.hadoop.conf.Configuration;
import org.apache.hama.HamaConfiguration;
import org.apache.hama.bsp.BSPJob;
import org.apache.hama.bsp.BSPJobID;
import org.apache.hama.bsp.NullOutputFormat;

/** Warpstep's own entries in the configuration of a job on a cluster. */
public record JobSettings(Configuration configuration) {

  private static final String MAX_SUPERSTEPS = "warpstep.hama.supersteps.maximum";
  private static final String VERSION = "warpstep.job.version";

  /** The key of a task's options for the JVM. */
  public static final String JAVA_OPTIONS = "warpstep.task.java.opts";

  /** Defines the Hama job, whose configuration this must be. */
  public BSPJob define(BSPJobID id, String name, int tasks) throws IOException {
    configuration.set(VERSION, versionHere());
    BSPJob job = new BSPJob((HamaConfiguration) configuration, id);
    job.setJobName(name);
    job.setUser(System.getProperty("user.name"));
    job.setBspClass(ClusterTask.class);
    job.setNumBspTask(tasks);
    job.setOutputFormat(NullOutputFormat.class);
    return job;
  }

  /** Encrypts by default where the cluster encrypts its own calls. */
  public ConnectionSettings connections(Secret secret) {
    boolean usual = configuration.get("hadoop.rpc.protection", "").contains("privacy");
    String wish = configuration.getTrimmed(YarnKeys.ENCRYPT, Boolean.toString(usual));
    if (!wish.matches("(?i)true|false")) {
      throw new InvalidInputException(
          YarnKeys.ENCRYPT + " must be true or false, not '" + wish + "'.");
    }
    return ConnectionSettings.of(secret, Boolean.parseBoolean(wish), silenceLimit());
  }

  /** Returns how long a task or the client may give no sign of life. */
  public Duration silenceLimit() {
    return SilenceLimit.in(configuration, Duration.ofSeconds(8));
  }

  /**
   * Returns the most supersteps on the Hama exchange. Each leaves two znodes until the job ends,
   * and ZooKeeper lists those of a session, some 50 bytes a superstep, in one packet of at most 1
   * MB.
   */
  int maxSupersteps() {
    return SiteConfiguration.positive(configuration, MAX_SUPERSTEPS, 20_000);
  }

  public String floodWarning() {
    return "The hama exchange fills ZooKeeper a little with every superstep, so a run fails after "
        + maxSupersteps()
        + " of them ("
        + MAX_SUPERSTEPS
        + "); the direct exchange has no such limit.";
  }

  public Folder folder(String uri) {
    return Storage.folder(uri, configuration);
  }

  void checkVersion(String groom) {
    String client = configuration.getRaw(VERSION);
    if (!versionHere().equals(client)) {
      throw new InvalidInputException(
          "The groom on %s has Warpstep %s, but the client has %s; install the same version on both."
              .formatted(groom, versionHere(), client));
    }
  }

  private static String versionHere() {
    try {
      return Resources.toString(Resources.getResource(JobSettings.class, "version.txt"), UTF_8)
          .strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
