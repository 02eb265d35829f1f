package dev.warpstep.internal.hama;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.Exchange;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.bsp.Frame;
import dev.warpstep.internal.bsp.Job;
import dev.warpstep.internal.storage.Folder;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hama.HamaConfiguration;
import org.apache.hama.bsp.BSPJob;
import org.apache.hama.bsp.BSPJobID;
import org.apache.hama.bsp.NullOutputFormat;
import org.slf4j.LoggerFactory;

/**
 * One {@link BSPJob} on a cluster, from submission to clean-up. It goes round {@code BSPJobClient},
 * which makes a world-writable folder and silently runs fewer tasks than it is asked for.
 */
final class ClusterJob {
  private static final String JOB_FILE = "job.xml";
  private static final String JOB_JAR = "job.jar";
  private static final FsPermission OWNER_ONLY = new FsPermission("700");

  private final Job job;
  private final Site site;
  private final MasterLink master;
  private final BSPJobID id;
  private final Folder systemFolder;
  private final JobSettings settings;
  private final Duration windDown;

  // Two folders, because the master deletes the submission as soon as it takes the job for ended.
  private final String submission = "submit_" + UUID.randomUUID();
  private final String noticeboard = submission + "_notices";
  private boolean submitted;
  private boolean masterAnswers = true;

  ClusterJob(Job job, Site site, MasterLink master) {
    this.job = job;
    this.site = site;
    this.master = master;
    settings = new JobSettings(site.settings());
    windDown = settings.groomTimeout().plus(Tether.GRACE);
    checkRoom();
    id = master.newJobId();
    systemFolder = site.folder(master.systemFolder());
  }

  List<Frame> run() {
    if (job.exchange() == Exchange.HAMA) {
      job.monitor().warn(settings.floodWarning());
    }
    Noticeboard board = new Noticeboard(systemFolder, noticeboard);
    try (Supervisor supervisor = new Supervisor(job, board, settings.silenceLimit())) {
      createPrivately(noticeboard);
      board.open(job.input());
      supervisor.startPulse();
      String jobFile = writeSubmission();
      submitted = true;
      master.submit(id, jobFile);
      return supervisor.awaitResults(this::masterGaveUp);
    } catch (IOException e) {
      throw new SimulationException(
          "Cannot use the cluster's shared folder " + systemFolder + ": " + e + ".", e);
    } catch (InterruptedException e) {
      throw Outcome.interrupted(e);
    } finally {
      cleanUp(board);
    }
  }

  private void checkRoom() {
    int slots = master.slots();
    if (job.peers() < 1 || job.peers() > slots) {
      throw new InvalidInputException(
          "Cannot run %s peers: the live grooms of the cluster at %s have room for %s."
              .formatted(job.peers(), site.masterAddress(), slots));
    }
  }

  /** Running tasks need no master, so the job goes on without one that has stopped answering. */
  private boolean masterGaveUp() {
    try {
      return masterAnswers && master.hasEnded(id);
    } catch (SimulationException e) {
      masterAnswers = false;
      if (!Thread.currentThread().isInterrupted()) {
        job.monitor().warn(String.valueOf(e.getMessage()));
      }
      return false;
    }
  }

  /** Returns the location of the job file. */
  private String writeSubmission() throws IOException {
    Folder folder = createPrivately(submission);
    List<Class<?>> classes = new ArrayList<>(job.userClasses());
    classes.add(job.program());
    JobJar.write(classes, folder.create(JOB_JAR));
    try (OutputStream out = folder.create(JOB_FILE)) {
      define(new Path(pathOf(folder), JOB_JAR)).writeXml(out);
    }
    return new Path(pathOf(folder), JOB_FILE).toString();
  }

  private BSPJob define(Path jar) throws IOException {
    HamaConfiguration configuration = new HamaConfiguration();
    configuration.setClassLoader(JobClassLoader.INSTANCE);
    HamaConfiguration.merge(configuration, site.settings());
    new JobSettings(configuration).describe(job, systemFolder, noticeboard);
    ClusterPlugins.install(configuration);
    BSPJob definition = new BSPJob(configuration, id);
    definition.setJobName(job.name());
    definition.setUser(System.getProperty("user.name"));
    definition.setJar(jar.toString());
    definition.setBspClass(ClusterTask.class);
    definition.setNumBspTask(job.peers());
    definition.setOutputFormat(NullOutputFormat.class);
    return definition;
  }

  private Folder createPrivately(String name) throws IOException {
    Folder folder = systemFolder.folder(name);
    Path path = pathOf(folder);
    if (!FileSystem.mkdirs(path.getFileSystem(site.overHadoopDefaults()), path, OWNER_ONLY)) {
      throw new IOException("Cannot create " + folder);
    }
    return folder;
  }

  private static Path pathOf(Folder folder) {
    return new Path(URI.create(folder.uri()));
  }

  /** Waits for the tasks to end, so that none of them still writes when the caller goes on. */
  private void cleanUp(Noticeboard board) {
    boolean interrupted = Thread.interrupted();
    try {
      board.remove();
      if (submitted && !endsByItself()) {
        master.kill(id);
      }
    } catch (SimulationException e) {
      LoggerFactory.getLogger(ClusterJob.class).warn("Cannot end {}: {}", id, e.getMessage());
    } finally {
      board.remove();
      removeSubmission();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Waits long enough for the master to drop a dead groom, so that the next job avoids it. */
  private boolean endsByItself() {
    long deadline = System.nanoTime() + windDown.toNanos();
    while (!master.hasEnded(id) || master.hasTasks(id)) {
      if (System.nanoTime() - deadline > 0) {
        return false;
      }
      Uninterruptibles.sleepUninterruptibly(Noticeboard.PERIOD);
    }
    return true;
  }

  private void removeSubmission() {
    try {
      systemFolder.delete(submission);
    } catch (IOException e) {
      LoggerFactory.getLogger(ClusterJob.class)
          .warn("Cannot remove {}: {}", submission, e.getMessage());
    }
  }
}
