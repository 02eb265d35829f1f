package dev.warpstep.internal.bsp.hama.cluster;

import com.google.common.base.Throwables;
import com.google.common.collect.Comparators;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.bsp.connection.Threads;
import dev.warpstep.internal.bsp.hama.common.HadoopLogin;
import dev.warpstep.internal.bsp.hama.common.SilenceLimit;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import dev.warpstep.internal.bsp.job.JobFailures;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hama.bsp.BSPJobID;
import org.apache.hama.bsp.BSPMaster;
import org.apache.hama.bsp.ClusterStatus;
import org.apache.hama.bsp.GroomServerStatus;
import org.apache.hama.bsp.JobStatus;
import org.apache.hama.ipc.Client;
import org.apache.hama.ipc.HamaRPCProtocolVersion;
import org.apache.hama.ipc.JobSubmissionProtocol;
import org.apache.hama.ipc.RPC;

/**
 * A connection to the BSPMaster on which every call has a deadline. Hama's own client tries for a
 * quarter of an hour to connect, and waits for ever for an answer.
 */
final class MasterLink implements AutoCloseable {

  /** The master copies the job's jar before it answers. */
  private static final Duration SUBMISSION_TIME = Duration.ofMinutes(1);

  private final String address;
  private final Duration answerTime;
  private final ZooKeeperProbe zooKeeper;
  private final JobSubmissionProtocol master;

  MasterLink(SiteConfiguration site) {
    address = site.masterAddress();
    answerTime = SilenceLimit.in(site.settings(), Duration.ofSeconds(6));
    zooKeeper = new ZooKeeperProbe(site.settings());
    HadoopLogin.configure(site);
    Configuration settings = new Configuration(site.settings());
    settings.setInt(Client.IPC_CLIENT_CONNECT_MAX_RETRIES_KEY, 0);
    master =
        ask(
            answerTime,
            () ->
                (JobSubmissionProtocol)
                    RPC.getProxy(
                        JobSubmissionProtocol.class,
                        HamaRPCProtocolVersion.versionID,
                        BSPMaster.getAddress(settings),
                        settings));
  }

  /** Returns those of each live groom. */
  List<Integer> slots() {
    return grooms().stream()
        .map(GroomServerStatus::getMaxTasks)
        .filter(slots -> slots > 0)
        .toList();
  }

  ClusterLoad load() {
    ClusterStatus status = ask(answerTime, () -> master.getClusterStatus(false));
    return new ClusterLoad(status.getGroomServers(), status.getMaxTasks(), status.getTasks());
  }

  String systemFolder() {
    return ask(answerTime, master::getSystemDir);
  }

  BSPJobID newJobId() {
    return ask(answerTime, master::getNewJobId);
  }

  void submit(BSPJobID job, String jobFile) {
    ask(Comparators.max(SUBMISSION_TIME, answerTime), () -> master.submitJob(job, jobFile));
  }

  boolean hasEnded(BSPJobID job) {
    JobStatus status = ask(answerTime, () -> master.getJobStatus(job));
    return status == null
        || List.of(JobStatus.SUCCEEDED, JobStatus.FAILED, JobStatus.KILLED)
            .contains(status.getRunState());
  }

  boolean hasTasks(BSPJobID job) {
    return Grooms.haveTasksOf(job, grooms());
  }

  void kill(BSPJobID job) {
    ask(
        answerTime,
        () -> {
          master.killJob(job);
          return job;
        });
  }

  /** Does not wait, since Hama first waits for any call that is still unanswered. */
  @Override
  public void close() {
    Threads.start("master", () -> RPC.stopProxy(master));
  }

  private Collection<GroomServerStatus> grooms() {
    return ask(answerTime, () -> master.getClusterStatus(true))
        .getActiveGroomServerStatus()
        .values();
  }

  private <T> T ask(Duration time, Callable<T> question) {
    try {
      return Threads.call(time, question);
    } catch (TimeoutException e) {
      // The master holds its lock while it waits for ZooKeeper.
      zooKeeper.requireAnswer();
      throw unreachable("no answer in " + time.toSeconds() + " s", e);
    } catch (ExecutionException e) {
      String reason = String.valueOf(Throwables.getRootCause(e).getMessage());
      String firstLine = reason.lines().findFirst().orElse("");
      if (firstLine.contains(ClusterSecret.FILE)) {
        throw new InvalidInputException(
            "The master at %s refuses: %s."
                .formatted(address, firstLine.replaceFirst("^([\\w.]+Exception: )+", "")),
            e);
      }
      throw unreachable(firstLine, e);
    } catch (InterruptedException e) {
      throw JobFailures.interrupted(e);
    }
  }

  private SimulationException unreachable(String reason, Exception cause) {
    return new SimulationException(
        "Cannot use the cluster's master at "
            + address
            + " ("
            + reason
            + "); is the cluster running?",
        cause);
  }
}
