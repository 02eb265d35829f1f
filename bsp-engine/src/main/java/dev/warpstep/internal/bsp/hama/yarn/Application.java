package dev.warpstep.internal.bsp.hama.yarn;

import com.google.common.base.Stopwatch;
import com.google.common.base.Strings;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.connection.Connection;
import dev.warpstep.internal.bsp.control.ControlLink;
import dev.warpstep.internal.bsp.control.Notice;
import dev.warpstep.internal.bsp.control.TaskFailure;
import dev.warpstep.internal.bsp.hama.task.JobSettings;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.bsp.job.JobFailures;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.YarnApplicationState;

/** A submitted application, as a client follows it. Closing this leaves it going. */
public final class Application implements AutoCloseable {
  /** How long a wait for containers lasts before it is worth a word. */
  static final Duration USUAL_WAIT = Duration.ofSeconds(10);

  private static final Duration PERIOD = Duration.ofMillis(100);
  private static final Duration MASTER_UNREACHABLE = Duration.ofMinutes(1);

  private final ResourceManagerLink yarn;
  private final Staging staging;
  private final Consumer<String> notices;
  private final Stopwatch waiting = Stopwatch.createUnstarted();
  private final Stopwatch unreachable = Stopwatch.createUnstarted();
  private boolean toldOfWaiting;
  private int followedAttempt;

  Application(ResourceManagerLink yarn, Staging staging, Consumer<String> notices) {
    this.yarn = yarn;
    this.staging = staging;
    this.notices = notices;
  }

  public String id() {
    return staging.application().toString();
  }

  /** Also removes the files of one that has ended, should its master have had no chance to. */
  public ApplicationStatus status() {
    ApplicationStatus status = ApplicationStatus.of(report());
    if (status.hasEnded()) {
      staging.remove();
    }
    return status;
  }

  /** Refuses one that no other client can follow, such as a round of an estimate. */
  public void requireIndependent() {
    if (report().getApplicationTags().contains(YarnCluster.OWNED)) {
      throw new InvalidInputException(
          id() + " is a step of a command that runs elsewhere, and ends with that command.");
    }
  }

  /**
   * Follows it to its end, from one master to the next, and returns the answer or throws the
   * failure. If no master could give either, {@link #status} says why. An interrupt kills it.
   */
  public Optional<Frame> follow(Job.Monitor monitor) {
    Optional<ControlLink.Message> ending = awaitEnd(monitor);
    if (ending.isPresent() && ending.get().notice() == Notice.FAILURE) {
      throw TaskFailure.decode(ending.get().words());
    }
    return ending.map(ControlLink.Message::words);
  }

  private Optional<ControlLink.Message> awaitEnd(Job.Monitor monitor) {
    try {
      Optional<ControlLink.Message> ending = Optional.empty();
      for (ApplicationReport report = report();
          !ApplicationStatus.of(report).hasEnded();
          report = report()) {
        if (ending.isEmpty()) {
          ending = attend(report, monitor);
        }
        Thread.sleep(PERIOD.toMillis());
      }
      staging.remove();
      return ending;
    } catch (InterruptedException e) {
      yarn.kill(staging.application(), "Its client was interrupted.");
      staging.remove();
      throw JobFailures.interrupted(e);
    }
  }

  /** Asks it to finish early, and waits for its end. */
  public void stop() {
    awaitEnd(
        new Job.Monitor() {
          @Override
          public boolean stopRequested() {
            return true;
          }
        });
  }

  @Override
  public void close() {
    yarn.close();
  }

  private ApplicationReport report() {
    return yarn.report(staging.application())
        .filter(found -> found.getApplicationType().equals(YarnCluster.TYPE))
        .orElseThrow(
            () ->
                new InvalidInputException("YARN knows no application " + id() + " of Warpstep's."));
  }

  private Optional<ControlLink.Message> attend(ApplicationReport report, Job.Monitor monitor)
      throws InterruptedException {
    if (report.getYarnApplicationState() != YarnApplicationState.RUNNING
        || report.getRpcPort() <= 0) {
      awaitMaster(report, monitor);
      return Optional.empty();
    }
    Connection master;
    try {
      master =
          Connection.call(
              new InetSocketAddress(report.getHost(), report.getRpcPort()),
              ControlLink.CLIENT,
              ControlLink.SUPERVISOR,
              new JobSettings(staging.site().settings()).connections(staging.secret()));
    } catch (IOException e) {
      // YARN lists a master that has ended or died as running for a while.
      if (elapsed(unreachable).compareTo(MASTER_UNREACHABLE) > 0) {
        throw new SimulationException(
            "Cannot reach the master of %s at %s:%s (%s), though YARN lists it as running."
                .formatted(id(), report.getHost(), report.getRpcPort(), e.getMessage()),
            e);
      }
      return Optional.empty();
    }
    int attempt = report.getCurrentApplicationAttemptId().getAttemptId();
    if (followedAttempt != 0 && attempt != followedAttempt) {
      monitor.warn("The application master was lost, and YARN has started another.");
    }
    followedAttempt = attempt;
    unreachable.reset();
    waiting.reset();
    return listen(master, monitor);
  }

  private void awaitMaster(ApplicationReport report, Job.Monitor monitor) {
    unreachable.reset();
    String reason = Strings.nullToEmpty(report.getDiagnostics());
    boolean isStarting = reason.contains("AM container is launched");
    if (monitor.stopRequested()) {
      yarn.kill(staging.application(), "It had no master at the time.");
    } else if (!toldOfWaiting && !isStarting && elapsed(waiting).compareTo(USUAL_WAIT) > 0) {
      toldOfWaiting = true;
      notices.accept(
          "%s is waiting for capacity in the queue %s. %s"
              .formatted(
                  id(),
                  report.getQueue(),
                  reason.replaceAll("(?s)^\\[.*?]|Details :.*", "").strip())
              .strip());
    }
  }

  /** Returns the master's last word, or nothing if it was lost. */
  private static Optional<ControlLink.Message> listen(Connection master, Job.Monitor monitor)
      throws InterruptedException {
    BlockingQueue<ControlLink.Message> news = new LinkedBlockingQueue<>();
    try (ControlLink link = ControlLink.start(master, news::add)) {
      for (boolean stopSent = false; ; ) {
        if (!stopSent && monitor.stopRequested()) {
          stopSent = true;
          link.send(Notice.STOP, new Frame());
        }
        ControlLink.Message message = news.poll(PERIOD.toMillis(), TimeUnit.MILLISECONDS);
        if (message == null) {
          continue;
        }
        switch (message.notice()) {
          case REPORT -> {
            monitor.report(message.words());
            monitor
                .progress()
                .ifPresent(
                    share -> link.send(Notice.PROGRESS, Bytes.ofText(Double.toString(share))));
          }
          case WARNING -> monitor.warn(message.text());
          default -> {
            return Optional.of(message).filter(last -> last.notice() != Notice.LOST);
          }
        }
      }
    }
  }

  private static Duration elapsed(Stopwatch watch) {
    return (watch.isRunning() ? watch : watch.start()).elapsed();
  }
}
