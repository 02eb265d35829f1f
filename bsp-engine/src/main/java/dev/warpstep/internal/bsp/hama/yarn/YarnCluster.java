package dev.warpstep.internal.bsp.hama.yarn;

import com.google.common.collect.Iterables;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.YarnKeys;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.connection.Secret;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import dev.warpstep.internal.bsp.hama.task.JobSettings;
import dev.warpstep.internal.bsp.job.Cluster;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.security.Credentials;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.yarn.api.protocolrecords.GetNewApplicationResponse;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.ApplicationSubmissionContext;
import org.apache.hadoop.yarn.api.records.Resource;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.util.Records;

/** A YARN cluster as its clients see it. Each job is an application of its own. */
public record YarnCluster(SiteConfiguration site, Consumer<String> notices) implements Cluster {
  static final String TYPE = "Warpstep";

  /** The tag of an application that only the client which submitted it can follow. */
  static final String OWNED = "needs-its-client";

  /** A master that has lived for so long does not count against YARN's limit on attempts. */
  private static final Duration FAILURES_COUNT_FOR = Duration.ofMinutes(5);

  /** Returns the most peers that could ever run, however busy the cluster is now. */
  @Override
  public int capacity() {
    try (ResourceManagerLink yarn = new ResourceManagerLink(site)) {
      return yarn.offer(yarn.newApplication(), queue()).mostPeers(site.settings());
    }
  }

  @Override
  public List<Frame> run(Job job) {
    try (Application application = submit(RelayedJob.request(job))) {
      Optional<Frame> answer = application.follow(job.monitor());
      if (answer.isPresent()) {
        return RelayedJob.resultsIn(answer.get());
      }
      ApplicationStatus status = application.status();
      throw status.lostItsMaster() ? new PeerLostException(status.sentence()) : status.failure();
    }
  }

  /** Returns an application that was submitted earlier. */
  public Application find(String id) {
    if (!id.matches(Staging.APPLICATION_ID)) {
      throw new InvalidInputException(
          "'" + id + "' is no application's id, such as application_1700000000000_0001.");
    }
    return new Application(
        new ResourceManagerLink(site), Staging.of(site, ApplicationId.fromString(id)), notices);
  }

  /** Submits an application, and returns once YARN has accepted it. */
  public Application submit(Request request) {
    JavaLaunch.requireUsable(site.settings());
    ResourceManagerLink yarn = new ResourceManagerLink(site);
    Staging staging = null;
    try {
      GetNewApplicationResponse fresh = yarn.newApplication();
      ContainerSizes sizes =
          yarn.offer(fresh, queue()).sizesFor(request.peers(), request.apart(), site.settings());
      staging = Staging.of(site, fresh.getApplicationId());
      removeAbandoned(staging, yarn);
      yarn.submit(describe(request, staging, sizes, stage(request, staging, sizes, yarn)));
      notices.accept("Submitted " + staging.application() + " to YARN.");
      return new Application(yarn, staging, notices);
    } catch (IOException | RuntimeException e) {
      if (staging != null) {
        staging.remove();
      }
      yarn.close();
      throw e instanceof RuntimeException unchecked
          ? unchecked
          : new SimulationException(
              "Cannot stage the job's files for YARN: " + e.getMessage() + ".", e);
    }
  }

  private String queue() {
    String given = site.settings().getRaw(YarnKeys.QUEUE);
    return given == null ? YarnConfiguration.DEFAULT_QUEUE_NAME : given;
  }

  /** An application that was killed while no client followed it could not clean up. */
  private static void removeAbandoned(Staging own, ResourceManagerLink yarn) throws IOException {
    for (Staging other : own.neighbours()) {
      if (yarn.report(other.application())
          .map(ApplicationStatus::of)
          .filter(ApplicationStatus::hasEnded)
          .isPresent()) {
        other.remove();
      }
    }
  }

  private JavaLaunch stage(
      Request request, Staging staging, ContainerSizes sizes, ResourceManagerLink yarn)
      throws IOException {
    List<Path> code = ClassPath.with(request.userClasses());
    Configuration settings = new Configuration(site.settings());
    sizes.writeTo(settings);
    settings.setInt(JavaLaunch.JARS, code.size());
    ApplicationMaster.describe(request, settings);
    Secret secret = new JobSettings(settings).connections(Secret.random()).secret();
    staging.write(code, settings, request.input(), secret);
    Credentials credentials = new Credentials();
    if (UserGroupInformation.isSecurityEnabled()) {
      for (Folder folder : Iterables.concat(List.of(staging.folder()), request.folders())) {
        SiteConfiguration.pathOf(folder)
            .getFileSystem(site.overHadoopDefaults())
            .addDelegationTokens(yarn.principal(), credentials);
      }
      // Hama's tasks open the default file system.
      FileSystem.get(site.overHadoopDefaults()).addDelegationTokens(yarn.principal(), credentials);
    }
    return new JavaLaunch(settings, staging.resources(/* forMaster= */ true), credentials, secret);
  }

  private ApplicationSubmissionContext describe(
      Request request, Staging staging, ContainerSizes sizes, JavaLaunch launch)
      throws IOException {
    ApplicationSubmissionContext context = Records.newRecord(ApplicationSubmissionContext.class);
    context.setApplicationId(staging.application());
    context.setApplicationName("warpstep " + request.name());
    context.setApplicationType(TYPE);
    context.setQueue(queue());
    context.setResource(Resource.newInstance(sizes.masterMemory(), 1));
    context.setAMContainerSpec(launch.of(ApplicationMaster.class, sizes.masterMemory(), List.of()));
    if (request.attendance() == Request.Attendance.REQUIRED) {
      context.setMaxAppAttempts(1);
      context.setApplicationTags(Set.of(OWNED));
    } else {
      context.setAttemptFailuresValidityInterval(FAILURES_COUNT_FOR.toMillis());
    }
    return context;
  }
}
