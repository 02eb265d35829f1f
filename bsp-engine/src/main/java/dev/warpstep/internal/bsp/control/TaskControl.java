package dev.warpstep.internal.bsp.control;

import com.google.common.collect.Comparators;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.connection.Addresses;
import dev.warpstep.internal.bsp.connection.Connection;
import dev.warpstep.internal.bsp.connection.Threads;
import dev.warpstep.internal.bsp.exchange.JobAbortedException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.LoggerFactory;

/**
 * A task's side of its link to the {@link Supervisor}. It ends the process when that link ends,
 * whatever the other threads are waiting for.
 */
public final class TaskControl {
  /** The time for an orderly end, in which files are closed and Hama frees the task's slot. */
  public static final Duration GRACE = Duration.ofSeconds(3);

  /** How long a task and its supervisor wait for each other at the start. */
  public static final Duration START_LIMIT = Duration.ofMinutes(1);

  private final CompletableFuture<ControlLink> link = new CompletableFuture<>();
  private final CompletableFuture<Frame> assignment = new CompletableFuture<>();
  private final CountDownLatch attached = new CountDownLatch(1);
  private final CountDownLatch ended = new CountDownLatch(1);
  private final AtomicBoolean failed = new AtomicBoolean();
  private volatile boolean stopRequested;

  /** Begins to wait for the supervisor. */
  public void start(Duration silenceLimit) {
    Threads.start("lifeline", () -> haltAfterEnd(Comparators.max(START_LIMIT, silenceLimit)));
  }

  /** Takes the connection to the supervisor. */
  public void attach(Connection supervisor) {
    link.complete(ControlLink.start(supervisor, this::hear));
    attached.countDown();
  }

  /** Tells the supervisor, once there is one, where this task listens. */
  @SuppressWarnings("FutureReturnValueIgnored") // Queueing a short message cannot fail.
  public void introduce(InetSocketAddress address) {
    link.thenAccept(open -> open.send(Notice.HELLO, Bytes.ofText(Addresses.text(address))));
  }

  /** Waits until all tasks have started. */
  public Assignment awaitAssignment() {
    try {
      return Assignment.read(assignment.join());
    } catch (CancellationException e) {
      throw new JobAbortedException();
    }
  }

  public boolean stopRequested() {
    return stopRequested;
  }

  public void report(Frame progress) {
    link.join().send(Notice.REPORT, progress.copy());
  }

  public void succeed(int peer, Frame result) {
    Frame words = result.copy();
    words.add(peer);
    link.join().send(Notice.RESULT, words);
  }

  /** Tells the supervisor the first cause. */
  public void fail(int peer, Throwable cause) {
    if (ended.getCount() > 0 && !failed.getAndSet(true)) {
      LoggerFactory.getLogger(TaskControl.class).error("Peer {} failed", peer, cause);
      link.join().send(Notice.FAILURE, TaskFailure.encode(peer, cause));
    }
  }

  /** Waits until the supervisor has ended the job, or has died. */
  public void awaitEnd() {
    Uninterruptibles.awaitUninterruptibly(ended);
  }

  private void hear(ControlLink.Message message) {
    switch (message.notice()) {
      case START -> assignment.complete(message.words());
      case STOP -> stopRequested = true;
      default -> end();
    }
  }

  private void end() {
    ended.countDown();
    assignment.cancel(false);
  }

  private void haltAfterEnd(Duration startLimit) {
    if (!Uninterruptibles.awaitUninterruptibly(attached, startLimit)) {
      end();
    }
    awaitEnd();
    Uninterruptibles.sleepUninterruptibly(GRACE);
    Runtime.getRuntime().halt(1);
  }
}
