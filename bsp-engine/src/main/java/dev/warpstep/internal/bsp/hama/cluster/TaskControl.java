package dev.warpstep.internal.bsp.hama.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.hama.cluster.ControlFile.Kind;
import dev.warpstep.internal.files.filesystem.Outages;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A task process's side of the {@link ControlFolder}. Its thread ends the process when the job is
 * over, or the client has died, whatever the other threads are waiting for.
 */
final class TaskControl {
  private static final Logger LOG = LoggerFactory.getLogger(TaskControl.class);

  /** The time for an orderly end, in which Hama frees the task's slot at once. */
  static final Duration GRACE = Duration.ofSeconds(3);

  private final int peer;
  private final ControlFolder controlFolder;
  private final Duration silenceLimit;
  private final HeartbeatTimer client = new HeartbeatTimer();
  private final BlockingQueue<Frame> reports = new LinkedBlockingQueue<>();
  private final CountDownLatch ended = new CountDownLatch(1);
  private final List<Frame> unposted = new ArrayList<>();
  private final Heartbeat heartbeat;
  private ControlFile report;
  private volatile boolean stopRequested;

  TaskControl(JobSettings settings, int peer) {
    this.peer = peer;
    controlFolder = settings.controlFolder();
    silenceLimit = settings.silenceLimit();
    heartbeat = new Heartbeat(controlFolder.tasks(), peer);
    report = new ControlFile(Kind.REPORT, peer, 0);
  }

  void start() {
    Threads.start("control", this::followClient);
  }

  boolean stopRequested() {
    return stopRequested;
  }

  void report(Frame progress) {
    reports.add(progress.copy());
  }

  void succeed(Frame result) throws IOException {
    postReports();
    controlFolder.tasks().post(new ControlFile(Kind.RESULT, peer, 0), List.of(result));
  }

  /** Tells the client the cause. If even that fails, the task ends and so falls silent. */
  void fail(Throwable cause) {
    if (ended.getCount() == 0) {
      return;
    }
    LOG.error("Peer {} failed", peer, cause);
    try {
      postReports();
      controlFolder
          .tasks()
          .post(new ControlFile(Kind.FAILURE, peer, 0), List.of(TaskFailure.encode(peer, cause)));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      LOG.error("Cannot tell the client", e);
      halt();
    }
  }

  /** Waits until the client has ended the job, or has died. */
  void awaitEnd() {
    Uninterruptibles.awaitUninterruptibly(ended);
  }

  private void followClient() {
    while (!client.exceeds(silenceLimit) && tradeNotices()) {
      Uninterruptibles.sleepUninterruptibly(ControlFolder.PERIOD);
    }
    ended.countDown();
    controlFolder.remove();
    Uninterruptibles.sleepUninterruptibly(GRACE);
    halt();
  }

  /**
   * Returns whether the job goes on. An outage is waited out; any other fault counts as the
   * client's silence, as it may pass.
   */
  private boolean tradeNotices() {
    if (!heartbeat.isHeldUp()) {
      client.countLook();
    }
    try {
      if (!controlFolder.isOpen()) {
        return false;
      }
      heartbeat.beat();
      postReports();
      for (ControlFile file : controlFolder.client().notices()) {
        if (file.kind() == Kind.STOP) {
          stopRequested = true;
        } else {
          client.hear(file);
        }
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      LOG.warn("Cannot reach the client", e);
      return !Outages.explain(e);
    }
    return true;
  }

  private synchronized void postReports() throws IOException {
    reports.drainTo(unposted);
    if (!unposted.isEmpty()) {
      controlFolder.tasks().post(report, unposted);
      unposted.clear();
      report = report.next();
    }
  }

  private static void halt() {
    Runtime.getRuntime().halt(1);
  }
}
