package dev.warpstep.internal.bsp.hama.cluster;

import com.google.common.collect.Comparators;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.Exchange;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.connection.Addresses;
import dev.warpstep.internal.bsp.connection.Connection;
import dev.warpstep.internal.bsp.connection.ConnectionSettings;
import dev.warpstep.internal.bsp.connection.Secret;
import dev.warpstep.internal.bsp.control.ControlLink;
import dev.warpstep.internal.bsp.control.Supervisor;
import dev.warpstep.internal.bsp.control.TaskControl;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import dev.warpstep.internal.bsp.exchange.TaskLayout;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import dev.warpstep.internal.bsp.hama.task.JobSettings;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.bsp.job.JobFailures;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hama.bsp.BSPJob;
import org.apache.hama.bsp.BSPJobID;
import org.slf4j.LoggerFactory;

/**
 * One {@link BSPJob} on a cluster, from submission to clean-up. It goes round {@code BSPJobClient},
 * which makes a world-writable folder and silently runs fewer tasks than it is asked for.
 */
final class ClusterJob {
  private static final String PEERS_PER_TASK = "warpstep.peers.per.task";
  private static final Duration WIND_DOWN_PERIOD = Duration.ofMillis(50);

  private final Job job;
  private final SiteConfiguration site;
  private final MasterLink master;
  private final BSPJobID id;
  private final Folder systemFolder;
  private final JobSettings settings;
  private final Duration windDown;

  private final Submission submission;
  private final TaskLayout layout;
  private final ConnectionSettings connections;
  private final Set<Integer> calledTasks = new HashSet<>();
  private long startDeadline;
  private final ZooKeeperProbe zooKeeper;
  private long zooKeeperAsked = System.nanoTime();
  private boolean submitted;
  private boolean masterAnswers = true;

  ClusterJob(Job job, SiteConfiguration site, MasterLink master) {
    this.job = job;
    this.site = site;
    this.master = master;
    settings = new JobSettings(site.settings());
    windDown = Grooms.timeout(site.settings()).plus(TaskControl.GRACE);
    zooKeeper = new ZooKeeperProbe(site.settings());
    zooKeeper.requireAnswer();
    connections = settings.connections(Secret.random());
    layout = layOut(master.slots());
    id = master.newJobId();
    systemFolder = site.folder(master.systemFolder());
    submission = new Submission(job, layout, site, systemFolder);
  }

  List<Frame> run() {
    if (job.exchange() == Exchange.HAMA) {
      job.monitor().warn(settings.floodWarning());
    }
    try (Supervisor supervisor = new Supervisor(job, layout)) {
      String jobFile = submission.write(id, connections.secret());
      submitted = true;
      master.submit(id, jobFile);
      startDeadline =
          System.nanoTime()
              + Comparators.max(TaskControl.START_LIMIT, connections.silence()).toNanos();
      return supervisor.awaitResults(() -> watch(supervisor));
    } catch (IOException e) {
      throw new SimulationException(
          "Cannot use the cluster's shared folder " + systemFolder + ": " + e + ".", e);
    } catch (InterruptedException e) {
      throw JobFailures.interrupted(e);
    } finally {
      cleanUp();
    }
  }

  /**
   * A task hosts as many peers as a groom has slots, and the master deals the tasks out in turn.
   */
  private TaskLayout layOut(List<Integer> slotsOfGrooms) {
    int slots = slotsOfGrooms.stream().mapToInt(Integer::intValue).sum();
    if (job.peers() < 1 || job.peers() > slots) {
      throw new InvalidInputException(
          "Cannot run %s peers: the live grooms of the cluster at %s have room for %s."
              .formatted(job.peers(), site.masterAddress(), slots));
    }
    int usual = Collections.min(slotsOfGrooms);
    return job.layout(SiteConfiguration.positive(site.settings(), PEERS_PER_TASK, usual));
  }

  /** Once the direct exchange runs, the tasks' own connections say all there is to know. */
  private void watch(Supervisor supervisor) throws IOException {
    watchZooKeeper();
    if (supervisor.hasStarted()) {
      return;
    }
    if (masterGaveUp()) {
      throw new PeerLostException(
          "A task or a groom has died, or run out of memory; the cluster's logs say which.");
    }
    for (int task : submission.folder().startedTasks()) {
      if (calledTasks.add(task)) {
        supervisor.admit(call(task, submission.folder().addressOf(task)));
      }
    }
    if (calledTasks.size() < layout.tasks() && System.nanoTime() - startDeadline > 0) {
      throw new PeerLostException(
          "Only %s of %s tasks have started.".formatted(calledTasks.size(), layout.tasks()));
    }
  }

  private Connection call(int task, String address) {
    try {
      return Connection.call(Addresses.parse(address), ControlLink.SUPERVISOR, task, connections);
    } catch (IOException e) {
      throw new PeerLostException(
          "The client cannot reach task %s at %s: %s.".formatted(task, address, e.getMessage()));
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

  /** The barriers of Hama's exchange are in ZooKeeper. The direct one needs it only to submit. */
  private void watchZooKeeper() {
    if (job.exchange() == Exchange.HAMA
        && System.nanoTime() - zooKeeperAsked > settings.silenceLimit().toNanos()) {
      zooKeeper.requireAnswer();
      zooKeeperAsked = System.nanoTime();
    }
  }

  /** Waits for the tasks to end, so that none of them still writes when the caller goes on. */
  private void cleanUp() {
    boolean interrupted = Thread.interrupted();
    try {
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
