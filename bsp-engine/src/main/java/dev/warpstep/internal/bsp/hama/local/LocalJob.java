package dev.warpstep.internal.bsp.hama.local;

import dev.warpstep.Exchange;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.bsp.exchange.Endpoint;
import dev.warpstep.internal.bsp.exchange.memory.SharedMemory;
import dev.warpstep.internal.bsp.hama.common.FrameMessage;
import dev.warpstep.internal.bsp.hama.common.HamaEndpoint;
import dev.warpstep.internal.bsp.job.JobFailures;
import dev.warpstep.internal.bsp.job.PeerProgram;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.conf.Configuration;
import org.apache.hama.bsp.BSPPeer;
import org.jspecify.annotations.Nullable;

/** One job in this process: what its peers share, and its life from submission to result. */
public final class LocalJob<R> {
  private static final String NUMBER_KEY = "warpstep.local.job";
  private static final AtomicLong LAST_NUMBER = new AtomicLong();

  /** Hama creates tasks and plug-ins by class name, so they find their job by its number. */
  private static final Map<Long, LocalJob<?>> RUNNING = new ConcurrentHashMap<>();

  private static final Duration FAILURE_CHECK_PERIOD = Duration.ofMillis(100);

  private final int peers;
  private final Exchange exchange;
  private final PeerProgram<R> program;
  private final JobOutcome<R> outcome;
  private final SharedMemory sharedMemory;
  private final LocalPlugins plugins;
  private final @Nullable ClassLoader callersLoader =
      Thread.currentThread().getContextClassLoader();

  public LocalJob(int peers, Exchange exchange, PeerProgram<R> program) {
    this.peers = peers;
    this.exchange = exchange;
    this.program = program;
    outcome = new JobOutcome<>(peers);
    sharedMemory = new SharedMemory(peers);
    plugins = new LocalPlugins(peers);
  }

  /** Returns the job that a task's configuration belongs to. */
  static LocalJob<?> of(Configuration task) {
    return Objects.requireNonNull(RUNNING.get(task.getLong(NUMBER_KEY, 0)), "The job has ended.");
  }

  LocalPlugins plugins() {
    return plugins;
  }

  public List<R> run(String name, Configuration site) {
    long number = LAST_NUMBER.incrementAndGet();
    Configuration settings = new Configuration(site);
    settings.setLong(NUMBER_KEY, number);
    RUNNING.put(number, this);
    try (LocalRunner runner = new LocalRunner(name, peers, settings)) {
      supervise(runner);
    } finally {
      RUNNING.remove(number);
    }
    return outcome.results();
  }

  /** Runs on each of Hama's task threads. */
  void runPeer(BSPPeer<?, ?, ?, ?, FrameMessage> task) {
    int peer = task.getPeerIndex();
    Thread.currentThread().setContextClassLoader(callersLoader);
    try {
      Endpoint endpoint =
          switch (exchange) {
            case DIRECT -> sharedMemory.connect(peer);
            case HAMA -> new HamaEndpoint(task);
          };
      outcome.succeed(peer, program.run(endpoint));
      endpoint.leave();
    } catch (Throwable failure) {
      // Hama would only log an exception, and lose an Error.
      outcome.failPeer(peer, failure);
      releasePeers();
    }
  }

  private void supervise(LocalRunner runner) {
    try {
      runner.submit();
      boolean ended = false;
      while (!ended && !outcome.hasFailed()) {
        ended = runner.awaitEnd(FAILURE_CHECK_PERIOD);
      }
      if (ended && !runner.hasSucceeded()) {
        outcome.failJob(new SimulationException("Hama could not run the job; its log says why."));
      }
    } catch (InterruptedException e) {
      outcome.failJob(JobFailures.interrupted(e));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      outcome.failJob(new SimulationException("Hama could not run " + peers + " peers: " + e, e));
    } finally {
      releasePeers();
    }
  }

  private void releasePeers() {
    sharedMemory.abort();
    plugins.abort();
  }
}
