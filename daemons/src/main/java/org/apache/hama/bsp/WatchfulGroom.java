package org.apache.hama.bsp;

import dev.warpstep.internal.bsp.hama.cluster.ClusterSecret;
import dev.warpstep.internal.hama.daemon.TaskFolders;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hama.Constants;
import org.jspecify.annotations.NullMarked;

/**
 * A groom that runs only signed jobs, notices a dead task at once, cleans up after tasks, and
 * probes no ports. It lies in Hama's package because the groom's tables are visible only there.
 */
@NullMarked
public final class WatchfulGroom extends GroomServer {
  private static final long PERIOD_MILLIS = 250;
  private static final int REPORTS_PER_REGISTRATION = 20;

  /** Launches and sweeps in turn, so that a sweep never meets a half-launched task. */
  private final ScheduledExecutorService keeper = Executors.newSingleThreadScheduledExecutor();

  private final TaskFolders folders;
  private final ClusterSecret secret;

  public WatchfulGroom(Configuration conf, TaskFolders folders, ClusterSecret secret)
      throws IOException {
    super(conf);
    this.folders = folders;
    this.secret = secret;
  }

  /** Registers with the master and reports to it until the process ends. */
  @SuppressWarnings("FutureReturnValueIgnored") // A sweep logs its own failures.
  public void serve() throws IOException, InterruptedException {
    initialize();
    keeper.scheduleWithFixedDelay(this::sweep, 0, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
    while (isRunning()) {
      for (int i = 0; i < REPORTS_PER_REGISTRATION; i++) {
        doReport(getRunningTaskStatuses());
        Thread.sleep(PERIOD_MILLIS);
      }
      registerAgain();
    }
  }

  /** Launches tasks past Hama's handler, which looks for free ports by binding every interface. */
  @Override
  public void dispatch(Directive directive) throws IOException {
    GroomServerAction[] actions = ((DispatchTasksDirective) directive).getActions();
    for (GroomServerAction action : actions) {
      if (action instanceof LaunchTaskAction launch) {
        secret.requireSigned(launch.getTask().getJobID(), launch.getTask().getJobFile());
      } else if (action instanceof RecoverTaskAction) {
        throw new IOException("Tasks are not recovered by Hama.");
      }
    }
    if (actions[0] instanceof LaunchTaskAction) {
      keeper.execute(() -> List.of(actions).forEach(this::launch));
    } else {
      super.dispatch(directive);
    }
  }

  /** Lets the system choose as the task binds, so that two tasks never race for a port. */
  @Override
  public int getAssignedPortNum(TaskAttemptID task) {
    return 0;
  }

  private void launch(GroomServerAction action) {
    try {
      Method start = GroomServer.class.getDeclaredMethod("startNewTask", LaunchTaskAction.class);
      start.setAccessible(true);
      start.invoke(this, action);
    } catch (ReflectiveOperationException e) {
      LOG.error("A task could not be launched", e);
    }
  }

  /** Brings back a groom that the master has dropped, and changes nothing for any other. */
  private void registerAgain() {
    String address = groomHostName + ":" + conf.get(Constants.GROOM_RPC_PORT);
    int slots = conf.getInt(Constants.MAX_TASKS_PER_GROOM, 0);
    try {
      masterClient.register(
          new GroomServerStatus(groomServerName, List.of(), 0, slots, address, groomHostName));
    } catch (IOException e) {
      LOG.warn("The master does not answer: " + e);
    }
  }

  private void sweep() {
    try {
      failDeadTasks();
      forgetEndedTasks();
      folders.keepOnly(
          runningTasks.keySet().stream().map(Object::toString).collect(Collectors.toSet()));
    } catch (IOException | RuntimeException e) {
      LOG.error("Could not clean up after tasks", e);
    }
  }

  private void failDeadTasks() throws IOException {
    for (TaskInProgress task : runningTasks.values()) {
      Thread runner = task.runner;
      if (runner != null && !runner.isAlive() && task.getRunState() == TaskStatus.State.RUNNING) {
        fatalError(task.getTask().getTaskID(), "its process has ended");
      }
    }
  }

  @SuppressWarnings("SynchronizeOnNonFinalField") // These are the locks that Hama takes.
  private synchronized void forgetEndedTasks() {
    tasks.keySet().retainAll(runningTasks.keySet());
    synchronized (finishedTasks) {
      finishedTasks.clear();
    }
    synchronized (runningJobs) {
      runningJobs.keySet().retainAll(tasks.keySet().stream().map(TaskAttemptID::getJobID).toList());
    }
  }
}
