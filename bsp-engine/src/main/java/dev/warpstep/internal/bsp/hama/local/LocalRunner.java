package dev.warpstep.internal.bsp.hama.local;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.internal.bsp.hama.common.JobClassLoader;
import java.io.IOException;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import org.apache.hadoop.conf.Configuration;
import org.apache.hama.HamaConfiguration;
import org.apache.hama.bsp.BSPJob;
import org.apache.hama.bsp.BSPJobID;
import org.apache.hama.bsp.JobStatus;
import org.apache.hama.bsp.LocalBSPRunner;
import org.apache.hama.bsp.NullOutputFormat;
import org.jspecify.annotations.Nullable;

/**
 * Submits one {@link BSPJob} to a {@link LocalBSPRunner} and sees its threads end.
 *
 * <p>It goes round {@code BSPJobClient}, which forks {@code whoami} and {@code bash}, leaves a
 * world-writable folder behind, caps the number of tasks without failing, and can only poll.
 */
final class LocalRunner implements AutoCloseable {
  /** The runner fills a static array while it submits. */
  private static final Object SUBMITTING = new Object();

  private static final Duration GRACE = Duration.ofSeconds(1);
  private static final int GRACE_ROUNDS = 2;

  private final String name;
  private final int peers;
  private final Configuration settings;
  private @Nullable LocalBSPRunner runner;
  private @Nullable JobStatus status;

  LocalRunner(String name, int peers, Configuration settings) {
    this.name = name;
    this.peers = peers;
    this.settings = settings;
  }

  void submit() throws IOException {
    Thread caller = Thread.currentThread();
    ClassLoader callersLoader = caller.getContextClassLoader();
    caller.setContextClassLoader(JobClassLoader.INSTANCE);
    try {
      BSPJob job = defineJob();
      synchronized (SUBMITTING) {
        runner = new LocalBSPRunner(job.getConfiguration());
        status = runner.submitJob(job.getJobID(), JobFileSystem.JOB_FILE);
      }
    } finally {
      caller.setContextClassLoader(callersLoader);
    }
  }

  /** Returns whether all tasks ended within the time. */
  boolean awaitEnd(Duration time) throws InterruptedException {
    return Objects.requireNonNull(taskThreads()).awaitTermination(time.toNanos(), NANOSECONDS);
  }

  boolean hasSucceeded() {
    return status != null && status.getRunState() == JobStatus.SUCCEEDED;
  }

  /**
   * Gives running tasks time to close their files, then interrupts them. A task that heeds neither
   * is left behind, so that it cannot keep a failure from being reported.
   */
  @Override
  public void close() {
    ExecutorService threads = taskThreads();
    if (threads == null) {
      return;
    }
    threads.shutdown();
    for (int round = 0; round < GRACE_ROUNDS; round++) {
      if (Uninterruptibles.awaitTerminationUninterruptibly(threads, GRACE)) {
        return;
      }
      threads.shutdownNow();
    }
  }

  private BSPJob defineJob() throws IOException {
    HamaConfiguration configuration = new HamaConfiguration(settings);
    JobFileSystem.install(configuration);
    BSPJob job = new BSPJob(configuration, new BSPJobID("warpstep", 1));
    job.setJobName(name);
    job.setBspClass(LocalTask.class);
    job.setNumBspTask(peers);
    job.setOutputFormat(NullOutputFormat.class);
    return job;
  }

  /** The runner's {@code killJob} does nothing, so its private pool is the only handle on a job. */
  private @Nullable ExecutorService taskThreads() {
    try {
      Field pool = LocalBSPRunner.class.getDeclaredField("threadPool");
      pool.setAccessible(true);
      return runner == null ? null : (ExecutorService) pool.get(runner);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Warpstep needs Hama 0.7.1.", e);
    }
  }
}
