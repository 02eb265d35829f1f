package dev.warpstep.internal.bsp.hama.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import dev.warpstep.Exchange;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.bsp.hama.common.SilenceLimit;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.bsp.job.TaskProgram;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.Storage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import org.apache.hadoop.conf.Configuration;

/** Warpstep's own entries in the configuration of a job on a cluster. */
record JobSettings(Configuration configuration) {

  private static final String MAX_SUPERSTEPS = "warpstep.hama.supersteps.maximum";
  private static final String VERSION = "warpstep.job.version";
  private static final String PROGRAM = "warpstep.job.program";
  private static final String EXCHANGE = "warpstep.job.exchange";
  private static final String SYSTEM_FOLDER = "warpstep.job.system.folder";
  private static final String CONTROL_FOLDER = "warpstep.job.control.folder";

  void describe(Job job, Folder systemFolder, String controlFolder) {
    configuration.set(VERSION, versionHere());
    configuration.set(PROGRAM, job.program().getName());
    configuration.setEnum(EXCHANGE, job.exchange());
    configuration.set(SYSTEM_FOLDER, systemFolder.uri());
    configuration.set(CONTROL_FOLDER, controlFolder);
  }

  /** Returns how long a task or the client may give no sign of life. */
  Duration silenceLimit() {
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

  String floodWarning() {
    return "The hama exchange fills ZooKeeper a little with every superstep, so a run fails after "
        + maxSupersteps()
        + " of them ("
        + MAX_SUPERSTEPS
        + "); the direct exchange has no such limit.";
  }

  Exchange exchange() {
    return configuration.getEnum(EXCHANGE, Exchange.DIRECT);
  }

  Class<? extends TaskProgram> program() throws ClassNotFoundException {
    return configuration
        .getClassByName(configuration.getRaw(PROGRAM))
        .asSubclass(TaskProgram.class);
  }

  Folder folder(String uri) {
    return Storage.folder(uri, configuration);
  }

  ControlFolder controlFolder() {
    return new ControlFolder(
        folder(configuration.getRaw(SYSTEM_FOLDER)), configuration.getRaw(CONTROL_FOLDER));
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
