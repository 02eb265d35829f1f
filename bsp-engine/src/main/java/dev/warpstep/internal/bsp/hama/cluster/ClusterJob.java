package dev.warpstep.internal.bsp.hama.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.Exchange;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.hama.common.JobFailures;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.apache.hama.bsp.BSPJob;
import org.apache.hama.bsp.BSPJobID;
import org.slf4j.LoggerFactory;

/**
 * One {@link BSPJob} on a cluster, from submission to clean-up. It goes round {@code BSPJobClient},
 * which makes a world-writable folder and silently runs fewer tasks than it is asked for.
 */
public final class ClusterJob {
  /** Every job ends with this wait, so it is finer than the control folder's period. */
  private static final Duration WIND_DOWN_PERIOD = Duration.ofMillis(50);

  private final Job job;
  private final SiteConfiguration site;
  private final MasterLink master;
  private final BSPJobID id;
  private final Folder systemFolder;
  private final JobSettings settings;
  private final Duration windDown;

  private final Submission submission;
  private final ZooKeeperProbe zooKeeper;
  private long zooKeeperAsked = System.nanoTime();
  private boolean submitted;
  private boolean masterAnswers = true;

  public ClusterJob(Job job, SiteConfiguration site, MasterLink master) {
    this.job = job;
    this.site = site;
    this.master = master;
    settings = new JobSettings(site.settings());
    windDown = Grooms.timeout(site.settings()).plus(TaskControl.GRACE);
    zooKeeper = new ZooKeeperProbe(site.settings());
    zooKeeper.requireAnswer();
    checkRoom();
    id = master.newJobId();
    systemFolder = site.folder(master.systemFolder());
    submission = new Submission(job, site, systemFolder);
  }

  public List<Frame> run() {
    if (job.exchange() == Exchange.HAMA) {
      job.monitor().warn(settings.floodWarning());
    }
    ControlFolder controlFolder = submission.controlFolder();
    try (Supervisor supervisor = new Supervisor(job, controlFolder, settings.silenceLimit())) {
      submission.postInput();
      supervisor.startHeartbeat();
      String jobFile = submission.writeJobFile(id);
      submitted = true;
      master.submit(id, jobFile);
      return supervisor.awaitResults(this::masterGaveUp);
    } catch (IOException e) {
      throw new SimulationException(
          "Cannot use the cluster's shared folder " + systemFolder + ": " + e + ".", e);
    } catch (InterruptedException e) {
      throw JobFailures.interrupted(e);
    } finally {
      cleanUp(controlFolder);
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
    watchZooKeeper();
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

  /** The barriers of Hama's exchange are in ZooKeeper. The direct one needs it only to start. */
  private void watchZooKeeper() {
    if (job.exchange() == Exchange.HAMA
        && System.nanoTime() - zooKeeperAsked > settings.silenceLimit().toNanos()) {
      zooKeeper.requireAnswer();
      zooKeeperAsked = System.nanoTime();
    }
  }

  /** Waits for the tasks to end, so that none of them still writes when the caller goes on. */
  private void cleanUp(ControlFolder controlFolder) {
    boolean interrupted = Thread.interrupted();
    try {
      controlFolder.remove();
      if (submitted && !endsByItself()) {
        master.kill(id);
      }
    } catch (SimulationException e) {
      LoggerFactory.getLogger(ClusterJob.class).warn("Cannot end {}: {}", id, e.getMessage());
    } finally {
      submission.remove();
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
      Uninterruptibles.sleepUninterruptibly(WIND_DOWN_PERIOD);
    }
    return true;
  }
}
