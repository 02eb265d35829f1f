package dev.warpstep.internal.bsp.hama.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.hama.cluster.Notice.Kind;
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
 * A task process's side of the {@link Noticeboard}. Its thread ends the process when the job is
 * over, or the client has died, whatever the other threads are waiting for.
 */
final class Tether {
  private static final Logger LOG = LoggerFactory.getLogger(Tether.class);

  /** The time for an orderly end, in which Hama frees the task's slot at once. */
  static final Duration GRACE = Duration.ofSeconds(3);

  private final int peer;
  private final Noticeboard board;
  private final Duration silenceLimit;
  private final Silence client = new Silence();
  private final BlockingQueue<Frame> reports = new LinkedBlockingQueue<>();
  private final CountDownLatch cut = new CountDownLatch(1);
  private Notice pulse;
  private Notice report;
  private volatile boolean stopRequested;

  Tether(JobSettings settings, int peer) {
    this.peer = peer;
    board = settings.noticeboard();
    silenceLimit = settings.silenceLimit();
    pulse = new Notice(Kind.PULSE, peer, 0);
    report = new Notice(Kind.REPORT, peer, 0);
  }

  void start() {
    Threads.start("tether", this::hold);
  }

  boolean stopRequested() {
    return stopRequested;
  }

  void report(Frame progress) {
    reports.add(progress.copy());
  }

  void succeed(Frame result) throws IOException {
    postReports();
    board.tasks().post(new Notice(Kind.RESULT, peer, 0), List.of(result));
  }

  /** Tells the client the cause. If even that fails, the task ends and so falls silent. */
  void fail(Throwable cause) {
    if (cut.getCount() == 0) {
      return;
    }
    LOG.error("Peer {} failed", peer, cause);
    try {
      postReports();
      board
          .tasks()
          .post(new Notice(Kind.FAILURE, peer, 0), List.of(TaskFailure.encode(peer, cause)));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      LOG.error("Cannot tell the client", e);
      halt();
    }
  }

  /** Waits until the client has ended the job, or has died. */
  void awaitCut() {
    Uninterruptibles.awaitUninterruptibly(cut);
  }

  private void hold() {
    while (!client.exceeds(silenceLimit) && tradeNotices()) {
      Uninterruptibles.sleepUninterruptibly(Noticeboard.PERIOD);
    }
    cut.countDown();
    board.remove();
    Uninterruptibles.sleepUninterruptibly(GRACE);
    halt();
  }

  /** Returns whether the job goes on. A fault counts as the client's silence, as it may pass. */
  private boolean tradeNotices() {
    client.grow();
    try {
      if (!board.isOpen()) {
        return false;
      }
      pulse = board.tasks().beat(pulse);
      postReports();
      for (Notice notice : board.client().notices()) {
        if (notice.kind() == Kind.STOP) {
          stopRequested = true;
        } else {
          client.hear(notice);
        }
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      LOG.warn("Cannot reach the client", e);
    }
    return true;
  }

  private synchronized void postReports() throws IOException {
    List<Frame> batch = new ArrayList<>();
    if (reports.drainTo(batch) > 0) {
      board.tasks().post(report, batch);
      report = report.next();
    }
  }

  private static void halt() {
    Runtime.getRuntime().halt(1);
  }
}
