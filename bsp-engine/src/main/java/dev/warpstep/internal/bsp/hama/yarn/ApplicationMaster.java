package dev.warpstep.internal.bsp.hama.yarn;

import com.google.common.base.Throwables;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.connection.ConnectionSettings;
import dev.warpstep.internal.bsp.connection.Port;
import dev.warpstep.internal.bsp.control.ControlLink;
import dev.warpstep.internal.bsp.control.Notice;
import dev.warpstep.internal.bsp.control.TaskFailure;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import dev.warpstep.internal.bsp.hama.common.FrameStreams;
import dev.warpstep.internal.bsp.hama.common.HadoopLogin;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import dev.warpstep.internal.bsp.hama.task.JobSettings;
import dev.warpstep.internal.bsp.job.Cluster;
import dev.warpstep.internal.bsp.job.Programs;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.api.ApplicationConstants;
import org.apache.hadoop.yarn.api.records.ApplicationAttemptId;
import org.apache.hadoop.yarn.api.records.ContainerId;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.exceptions.YarnException;

/** The process that runs a {@link MasterProgram} on YARN, and tells YARN and the clients of it. */
public final class ApplicationMaster implements MasterProgram.Host {
  private static final String PROGRAM = "warpstep.job.master.program";
  private static final String ATTENDANCE = "warpstep.job.attendance";
  private static final Duration CLIENT_ARRIVAL = Duration.ofSeconds(30);
  private static final Duration ANSWER_TAKEN = Duration.ofMinutes(5);

  private final SiteConfiguration site;
  private final ApplicationAttemptId attempt;
  private final Request.Attendance attendance;
  private final Staging staging;
  private final Followers followers = new Followers(this::whenAbandoned, this::showProgress);
  private final Allocator allocator;
  private final Containers containers;
  private volatile boolean abandoned;

  private ApplicationMaster(SiteConfiguration site) throws IOException {
    this.site = site;
    attempt =
        ContainerId.fromString(System.getenv(ApplicationConstants.Environment.CONTAINER_ID.name()))
            .getApplicationAttemptId();
    attendance = site.settings().getEnum(ATTENDANCE, Request.Attendance.NONE);
    staging = Staging.of(site, attempt.getApplicationId());
    allocator = new Allocator(site);
    containers = new Containers(staging, allocator, () -> abandoned);
  }

  static void describe(Request request, Configuration settings) {
    settings.set(PROGRAM, request.program().getName());
    settings.setEnum(ATTENDANCE, request.attendance());
  }

  /** Ends the process with status 1 if it could not tell YARN how the application ended. */
  public static void main(String[] args) {
    int status = 1;
    try {
      SiteConfiguration site = SiteConfiguration.readFile(Path.of(Staging.SETTINGS));
      HadoopLogin.configure(site);
      new ApplicationMaster(site).serve();
      status = 0;
    } catch (Throwable e) {
      System.err.print(Throwables.getStackTraceAsString(e));
    }
    Runtime.getRuntime().halt(status);
  }

  private void serve() throws IOException, YarnException, InterruptedException {
    ConnectionSettings connections =
        new JobSettings(site.settings()).connections(JavaLaunch.secretHere());
    try (Port port =
        Port.open(JavaLaunch.hostHere(), ControlLink.SUPERVISOR, connections, followers::admit)) {
      allocator.register(JavaLaunch.hostHere(), port.address().getPort());
      if (attendance == Request.Attendance.REQUIRED
          || (attendance == Request.Attendance.EXPECTED && !followsLoss())) {
        followers.await(/* there= */ true, CLIENT_ARRIVAL);
      }
      if (!followers.areThere()) {
        whenAbandoned();
      }
      runProgram();
    }
  }

  private void runProgram() throws IOException, YarnException, InterruptedException {
    MasterProgram.Answer answer;
    try (DataInputStream request =
        new DataInputStream(
            new BufferedInputStream(Files.newInputStream(Path.of(Staging.REQUEST))))) {
      ClassLoader loader = ApplicationMaster.class.getClassLoader();
      answer =
          Programs.create(Programs.find(site.settings().get(PROGRAM), MasterProgram.class, loader))
              .run(FrameStreams.read(request), this);
      followers.announce(Notice.RESULT, answer.words());
    } catch (IOException | RuntimeException | LinkageError e) {
      RuntimeException failure = explain(e);
      followers.announce(Notice.FAILURE, TaskFailure.encode(failure, e));
      end(stopRequested(), FinalApplicationStatus.FAILED, String.valueOf(failure.getMessage()));
      return;
    }
    end(answer.stopped(), FinalApplicationStatus.SUCCEEDED, answer.summary());
  }

  private static RuntimeException explain(Throwable fault) {
    boolean speaksForItself =
        fault instanceof SimulationException
            || fault instanceof InvalidInputException
            || fault instanceof PeerLostException;
    return speaksForItself
        ? (RuntimeException) fault
        : new SimulationException("The application master failed: " + fault, fault);
  }

  /** The files go first, since the tokens for them end with the application. */
  private void end(boolean stopped, FinalApplicationStatus otherwise, String summary)
      throws IOException, YarnException, InterruptedException {
    followers.await(/* there= */ false, ANSWER_TAKEN);
    staging.remove();
    allocator.unregister(stopped ? FinalApplicationStatus.KILLED : otherwise, summary);
  }

  private void whenAbandoned() {
    abandoned = attendance == Request.Attendance.REQUIRED;
  }

  @Override
  public SiteConfiguration site() {
    return site;
  }

  @Override
  public Cluster containers() {
    return containers;
  }

  @Override
  public boolean followsLoss() {
    return attempt.getAttemptId() > 1;
  }

  @Override
  public boolean isFollowed() {
    return followers.areThere();
  }

  @Override
  public void showProgress(double share) {
    allocator.showProgress(share);
  }

  @Override
  public void report(Frame progress) {
    followers.tell(Notice.REPORT, progress);
  }

  @Override
  public boolean stopRequested() {
    return followers.stopRequested();
  }

  @Override
  public void warn(String warning) {
    System.err.println("Warning: " + warning);
    followers.announce(Notice.WARNING, Bytes.ofText(warning));
  }
}
