package dev.warpstep.internal.bsp.hama.yarn;

import com.google.common.base.Stopwatch;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.connection.ConnectionSettings;
import dev.warpstep.internal.bsp.connection.Port;
import dev.warpstep.internal.bsp.control.ControlLink;
import dev.warpstep.internal.bsp.control.Supervisor;
import dev.warpstep.internal.bsp.control.TaskControl;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import dev.warpstep.internal.bsp.hama.task.JobSettings;
import dev.warpstep.internal.bsp.job.Cluster;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.bsp.job.JobFailures;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.Credentials;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.yarn.api.records.Container;
import org.apache.hadoop.yarn.api.records.ContainerExitStatus;
import org.apache.hadoop.yarn.api.records.Resource;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.hadoop.yarn.security.AMRMTokenIdentifier;

/** An application's containers as a cluster. Each job gets new ones, a task in each. */
final class Containers implements Cluster {
  /** YARN hears of a container's end with its node's next heartbeat. */
  private static final Duration WIND_DOWN = TaskControl.GRACE.plusSeconds(2);

  private final Staging staging;
  private final Allocator allocator;
  private final BooleanSupplier abandoned;

  /** Takes the condition under which nobody wants the results any more. */
  Containers(Staging staging, Allocator allocator, BooleanSupplier abandoned) {
    this.staging = staging;
    this.allocator = allocator;
    this.abandoned = abandoned;
  }

  /** The client has found that the peers fit, and YARN replaces what is lost. */
  @Override
  public int capacity() {
    return Integer.MAX_VALUE;
  }

  @Override
  public List<Frame> run(Job job) {
    Round round = new Round(job);
    try {
      return round.run();
    } catch (PeerLostException e) {
      throw new PeerLostException(e.getMessage() + round.windDown());
    } catch (IOException e) {
      throw new SimulationException("The application master cannot start tasks: " + e + ".", e);
    } catch (InterruptedException e) {
      throw JobFailures.interrupted(e);
    } finally {
      allocator.release(round.started);
    }
  }

  private final class Round {
    private final Configuration settings = staging.site().settings();
    private final ContainerSizes sizes = ContainerSizes.in(settings);
    private final List<Container> started = new ArrayList<>();
    private final Stopwatch waiting = Stopwatch.createStarted();
    private final Job job;
    private final int tasks;

    Round(Job job) {
      this.job = job;
      tasks = job.layout(sizes.cores()).tasks();
    }

    List<Frame> run() throws IOException, InterruptedException {
      ConnectionSettings connections =
          new JobSettings(settings).connections(JavaLaunch.secretHere());
      JavaLaunch launch =
          new JavaLaunch(
              settings,
              staging.resources(/* forMaster= */ false),
              taskCredentials(),
              connections.secret());
      try (Supervisor supervisor = new Supervisor(job, job.layout(sizes.cores()));
          Port port =
              Port.open(
                  JavaLaunch.hostHere(), ControlLink.SUPERVISOR, connections, supervisor::admit)) {
        allocator.request(tasks, Resource.newInstance(sizes.memory(), sizes.cores()));
        return supervisor.awaitResults(() -> watch(launch, port.address()));
      }
    }

    private void watch(JavaLaunch launch, InetSocketAddress supervisor) {
      if (abandoned.getAsBoolean()) {
        throw new SimulationException("Its client has gone.");
      } else if (started.stream().anyMatch(container -> allocator.endOf(container).isPresent())) {
        throw new PeerLostException("A container was lost.");
      }
      for (Optional<Container> next = allocator.nextGranted();
          next.isPresent();
          next = allocator.nextGranted()) {
        start(next.get(), launch, supervisor);
      }
      if (started.size() < tasks) {
        awaitCapacity();
      }
    }

    private void awaitCapacity() {
      if (job.monitor().stopRequested()) {
        throw new SimulationException("It was stopped while it waited for containers.");
      } else if (waiting.isRunning() && waiting.elapsed().compareTo(Application.USUAL_WAIT) > 0) {
        waiting.stop();
        job.monitor()
            .warn(
                "The job is waiting for capacity: YARN has given it %s of %s containers of %s MB."
                    .formatted(started.size(), tasks, sizes.memory()));
      }
    }

    private void start(Container container, JavaLaunch launch, InetSocketAddress supervisor) {
      List<String> arguments = ContainerTask.arguments(started.size(), tasks, supervisor);
      started.add(container);
      try {
        allocator.start(container, launch.of(ContainerTask.class, sizes.memory(), arguments));
      } catch (IOException | YarnException e) {
        throw new PeerLostException(
            "The node %s did not start a container: %s."
                .formatted(
                    container.getNodeId(),
                    ApplicationStatus.explainExit(String.valueOf(e.getMessage()))));
      }
    }

    /** Waits until no task can still write, and returns what YARN says of the first that failed. */
    String windDown() {
      Stopwatch time = Stopwatch.createStarted();
      while (time.elapsed().compareTo(WIND_DOWN) < 0
          && started.stream().anyMatch(container -> allocator.endOf(container).isEmpty())) {
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(50));
      }
      return started.stream()
          .flatMap(container -> allocator.endOf(container).stream())
          .filter(status -> status.getExitStatus() != ContainerExitStatus.SUCCESS)
          .findFirst()
          .map(
              status ->
                  " YARN says of %s: %s"
                      .formatted(
                          status.getContainerId(),
                          ApplicationStatus.explainExit(status.getDiagnostics())
                              .replaceFirst("\\.?$", ".")))
          .orElse("");
    }
  }

  /** A task must not be able to speak for the master. */
  private static Credentials taskCredentials() throws IOException {
    Credentials credentials = new Credentials();
    UserGroupInformation.getCurrentUser()
        .getCredentials()
        .getTokenMap()
        .forEach(
            (alias, token) -> {
              if (!token.getKind().equals(AMRMTokenIdentifier.KIND_NAME)) {
                credentials.addToken(alias, token);
              }
            });
    return credentials;
  }
}
