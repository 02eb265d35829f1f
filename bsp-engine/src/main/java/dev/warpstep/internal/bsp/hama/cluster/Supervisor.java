package dev.warpstep.internal.bsp.hama.cluster;

import com.google.common.collect.Comparators;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import dev.warpstep.internal.bsp.hama.cluster.ControlFile.Kind;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.files.filesystem.Outages;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The client's side of the {@link ControlFolder}: it follows a job's tasks to their results. */
final class Supervisor implements AutoCloseable {
  private static final Duration START_LIMIT = Duration.ofMinutes(1);

  private final Job.Monitor monitor;
  private final ControlFolder controlFolder;
  private final Duration silenceLimit;
  private final HeartbeatTimer[] silences;
  private final SortedMap<Integer, ControlFile> results = new TreeMap<>();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Heartbeat heartbeat;
  private @Nullable Thread beating;
  private volatile @Nullable IOException lastingOutage;
  private boolean stopPosted;

  Supervisor(Job job, ControlFolder controlFolder, Duration silenceLimit) {
    monitor = job.monitor();
    this.controlFolder = controlFolder;
    this.silenceLimit = silenceLimit;
    heartbeat = new Heartbeat(controlFolder.client(), 0);
    silences = new HeartbeatTimer[job.peers()];
    Arrays.setAll(silences, peer -> new HeartbeatTimer());
  }

  /**
   * The heartbeat has a thread of its own, so that a slow monitor or a large result cannot stop it.
   */
  void startHeartbeat() {
    beating = Threads.start("heartbeat", this::beatUntilClosed);
  }

  /** Returns the results in peer order, or throws the first failure. */
  List<Frame> awaitResults(BooleanSupplier masterGaveUp) throws IOException, InterruptedException {
    while (results.size() < silences.length) {
      Thread.sleep(ControlFolder.PERIOD.toMillis());
      IOException outage = lastingOutage;
      if (outage != null) {
        throw outage;
      }
      passOnStop();
      // Asked first, so that a cause which a task posted before the end is still found.
      boolean gaveUp = masterGaveUp.getAsBoolean();
      readNotices();
      for (int peer = 0; peer < silences.length; peer++) {
        if (!results.containsKey(peer)) {
          checkAlive(peer, gaveUp);
        }
      }
    }
    // A listing is no snapshot: the last may have shown a result but not the report before it.
    readNotices();
    List<Frame> frames = new ArrayList<>();
    for (ControlFile result : results.values()) {
      frames.addAll(controlFolder.tasks().take(result));
    }
    return List.copyOf(frames);
  }

  @Override
  public void close() {
    closed.countDown();
    if (beating != null) {
      beating.interrupt();
      Uninterruptibles.joinUninterruptibly(beating, silenceLimit);
    }
  }

  private void beatUntilClosed() {

    do {
      try {
        heartbeat.beat();
      } catch (IOException e) {
        LoggerFactory.getLogger(Supervisor.class).debug("Cannot reach the tasks", e);
        lastingOutage = Outages.explain(e) ? e : lastingOutage;
      }
    } while (!Uninterruptibles.awaitUninterruptibly(closed, ControlFolder.PERIOD));
  }

  private void passOnStop() throws IOException {
    if (!stopPosted && monitor.stopRequested()) {
      controlFolder.client().post(new ControlFile(Kind.STOP, 0, 0), List.of());
      stopPosted = true;
    }
  }

  private void readNotices() throws IOException {
    if (!controlFolder.isOpen()) {
      throw new PeerLostException(
          "The tasks ended because they had not heard from the client for "
              + silenceLimit.toSeconds()
              + " s.");
    }
    ControlFile failure = null;
    for (ControlFile file : controlFolder.tasks().notices()) {
      switch (file.kind()) {
        case REPORT -> controlFolder.tasks().take(file).forEach(monitor::report);
        case RESULT -> results.put(file.peer(), file);
        case FAILURE -> failure = failure == null ? file : failure;
        default -> silences[file.peer()].hear(file);
      }
    }
    if (failure != null) {
      throw TaskFailure.decode(controlFolder.tasks().take(failure).get(0));
    }
  }

  private void checkAlive(int peer, boolean masterGaveUp) {
    if (masterGaveUp) {
      throw new PeerLostException(
          "A task or a groom has died, or run out of memory; the cluster's logs say which.");
    }
    HeartbeatTimer silence = silences[peer];
    if (!heartbeat.isHeldUp()) {
      silence.countLook();
    }
    Duration limit =
        silence.hasHeardAny() ? silenceLimit : Comparators.max(START_LIMIT, silenceLimit);
    if (silence.exceeds(limit)) {
      throw new PeerLostException(
          "Peer " + peer + " has given no sign of life for " + limit.toSeconds() + " s.");
    }
  }
}
