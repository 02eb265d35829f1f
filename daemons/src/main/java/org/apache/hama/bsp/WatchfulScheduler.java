package org.apache.hama.bsp;

import dev.warpstep.internal.bsp.hama.cluster.Grooms;
import dev.warpstep.internal.hama.daemon.GroomHeartbeat;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.hama.ipc.GroomProtocol;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/**
 * Hama's scheduler, which also drops silent grooms, kills their jobs, and remembers ended jobs. It
 * lies in Hama's package because a scheduler can be written nowhere else.
 */
@NullMarked
@SuppressWarnings("SynchronizeOnNonFinalField") // The table of grooms is the lock that Hama takes.
final class WatchfulScheduler extends SimpleTaskScheduler {
  private static final int CHECKS_PER_SECOND = 2;

  private final Map<BSPJobID, JobInProgress> jobs = new ConcurrentHashMap<>();
  private final Set<JobInProgress> watchedJobs = ConcurrentHashMap.newKeySet();
  private final Map<GroomServerStatus, GroomHeartbeat> pulses = new HashMap<>();
  private final Executor background = Executors.newCachedThreadPool();

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A check logs its own failures.
  public void start() {
    master().addJobInProgressListener(new Arrivals());
    super.start();
    long patience = CHECKS_PER_SECOND * Grooms.timeout(conf).toSeconds();
    Executors.newSingleThreadScheduledExecutor()
        .scheduleWithFixedDelay(
            () -> check(patience), 0, 1000 / CHECKS_PER_SECOND, TimeUnit.MILLISECONDS);
  }

  /**
   * Finds ended jobs too. Otherwise the master throws away each report that names a task of one, so
   * that the task is never killed and later jobs never complete.
   */
  @Override
  public @Nullable JobInProgress findJobById(BSPJobID id) {
    return jobs.get(id);
  }

  private BSPMaster master() {
    return (BSPMaster) Objects.requireNonNull(groomServerManager.get());
  }

  private void check(long patience) {
    try {
      Map<GroomServerStatus, GroomProtocol> grooms = grooms();
      pulses.keySet().retainAll(grooms.keySet());
      for (Map.Entry<GroomServerStatus, GroomProtocol> groom : grooms.entrySet()) {
        GroomHeartbeat pulse =
            pulses.computeIfAbsent(groom.getKey(), unused -> new GroomHeartbeat());
        if (pulse.check(groom.getValue(), background) > patience) {
          drop(groom.getKey());
        }
      }
      watchedJobs.forEach(this::check);
    } catch (IOException | RuntimeException e) {
      BSPMaster.LOG.error("Could not check the grooms", e);
    }
  }

  /** The master takes a groom out of its table and puts it back for each report. */
  private Map<GroomServerStatus, GroomProtocol> grooms() {
    synchronized (master().groomServers) {
      return new HashMap<>(master().groomServers);
    }
  }

  /**
   * Takes two checks if the groom had tasks: only a report makes the master stop counting them.
   * That report has no slots either, since a client plans its next job once the tasks are gone.
   */
  private void drop(GroomServerStatus groom) throws IOException {
    if (groom.countTasks() > 0) {
      GroomServerStatus idle =
          new GroomServerStatus(
              groom.groomName, List.of(), 0, /* maxTasks= */ 0, groom.rpcServer, groom.hostName);
      master().report(new ReportGroomStatusDirective(idle));
    } else {
      BSPMaster.LOG.warn("Dropping " + groom.getGroomName() + ", which does not answer");
      synchronized (master().groomServers) {
        master().groomServers.remove(groom);
      }
    }
  }

  private void check(JobInProgress job) {
    int state = job.getStatus().getRunState();
    if (state == JobStatus.SUCCEEDED) {
      watchedJobs.remove(job);
    } else if (state == JobStatus.RUNNING && hasLostAGroom(job)) {
      job.kill();
    } else if (state == JobStatus.KILLED
        && !Grooms.haveTasksOf(job.getJobID(), grooms().keySet())) {
      watchedJobs.remove(job);
      // Hama clears ZooKeeper only after a success.
      background.execute(() -> master().getSyncClient().deregisterJob(job.getJobID().toString()));
    }
  }

  private boolean hasLostAGroom(JobInProgress job) {
    Set<GroomServerStatus> alive = grooms().keySet();
    synchronized (job) {
      return Stream.of(job.tasks)
          .filter(task -> !task.isComplete())
          .map(TaskInProgress::getGroomServerStatus)
          .anyMatch(groom -> groom != null && !alive.contains(groom));
    }
  }

  private final class Arrivals extends JobInProgressListener {
    @Override
    public void jobAdded(JobInProgress job) {
      jobs.put(job.getJobID(), job);
      watchedJobs.add(job);
    }

    @Override
    public void jobRemoved(JobInProgress job) {}

    @Override
    public void recoverTaskInJob(JobInProgress job) {}
  }
}
