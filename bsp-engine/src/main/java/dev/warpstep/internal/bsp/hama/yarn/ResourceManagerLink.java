package dev.warpstep.internal.bsp.hama.yarn;

import com.google.common.base.Throwables;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.bsp.connection.Threads;
import dev.warpstep.internal.bsp.hama.common.SilenceLimit;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import dev.warpstep.internal.bsp.job.JobFailures;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.CommonConfigurationKeysPublic;
import org.apache.hadoop.yarn.api.protocolrecords.GetNewApplicationResponse;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.ApplicationSubmissionContext;
import org.apache.hadoop.yarn.api.records.NodeReport;
import org.apache.hadoop.yarn.api.records.NodeState;
import org.apache.hadoop.yarn.api.records.QueueInfo;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.client.util.YarnClientUtils;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.ApplicationNotFoundException;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.jspecify.annotations.Nullable;

/**
 * A client's connection to the ResourceManager, on which every call has a deadline. YARN's own
 * tries for a quarter of an hour.
 */
final class ResourceManagerLink implements AutoCloseable {
  private static final String ELASTIC = "warpstep.yarn.elastic";

  private final YarnConfiguration settings;
  private final Duration answerTime;
  private final YarnClient client = YarnClient.createYarnClient();

  ResourceManagerLink(SiteConfiguration site) {
    answerTime = SilenceLimit.in(site.settings(), Duration.ofSeconds(20));
    settings = new YarnConfiguration(site.overHadoopDefaults());
    settings.setLong(
        YarnConfiguration.RESOURCEMANAGER_CONNECT_MAX_WAIT_MS, answerTime.toMillis() / 4);
    settings.setLong(YarnConfiguration.RESOURCEMANAGER_CONNECT_RETRY_INTERVAL_MS, 1000);
    settings.setInt(CommonConfigurationKeysPublic.IPC_CLIENT_CONNECT_MAX_RETRIES_KEY, 0);
    // Its client needs libraries that Warpstep does not have.
    settings.setBoolean(YarnConfiguration.TIMELINE_SERVICE_ENABLED, false);
    ask(
        () -> {
          client.init(settings);
          client.start();
          return client;
        });
  }

  GetNewApplicationResponse newApplication() {
    return ask(client::createApplication).getNewApplicationResponse();
  }

  ClusterOffer offer(GetNewApplicationResponse application, String queue) {
    List<NodeReport> nodes =
        settings.getBoolean(ELASTIC, false)
            ? List.of()
            : ask(() -> client.getNodeReports(NodeState.RUNNING));
    // A queue that is unknown now may be made for the application.
    double share =
        ask(() -> Optional.ofNullable(client.getQueueInfo(queue)))
            .map(QueueInfo::getMaximumCapacity)
            .filter(most -> most > 0)
            .orElse(1f);
    return new ClusterOffer(
        application.getMaximumResourceCapability(),
        nodes.stream().map(NodeReport::getCapability).toList(),
        share);
  }

  /** Returns who may renew an application's tokens; null without Kerberos. */
  @Nullable String principal() throws IOException {
    return YarnClientUtils.getRmPrincipal(settings);
  }

  void submit(ApplicationSubmissionContext application) {
    Optional<String> refusal =
        ask(
            () -> {
              try {
                client.submitApplication(application);
                return Optional.empty();
              } catch (YarnException e) {
                return Optional.of(firstLineOf(e));
              }
            });
    if (refusal.isPresent()) {
      throw new InvalidInputException(
          "YARN refuses the application: " + refusal.get() + "." + queues(refusal.get()));
    }
  }

  /** Returns nothing if the ResourceManager does not know the application. */
  Optional<ApplicationReport> report(ApplicationId application) {
    return ask(
        () -> {
          try {
            return Optional.of(client.getApplicationReport(application));
          } catch (ApplicationNotFoundException e) {
            return Optional.empty();
          }
        });
  }

  void kill(ApplicationId application, String reason) {
    ask(
        () -> {
          client.killApplication(application, reason);
          return application;
        });
  }

  /** Does not wait, since a call may still be unanswered. */
  @Override
  public void close() {
    Threads.start("yarn", client::stop);
  }

  private String queues(String refusal) {
    if (!refusal.contains("queue")) {
      return "";
    }
    return ask(client::getAllQueues).stream()
        .map(QueueInfo::getQueueName)
        .collect(Collectors.joining(", ", " The queues are: ", "."));
  }

  private <T> T ask(Callable<T> question) {
    try {
      return Threads.call(answerTime, question);
    } catch (TimeoutException e) {
      throw unreachable("no answer in " + answerTime.toSeconds() + " s", e);
    } catch (ExecutionException e) {
      throw unreachable(firstLineOf(Throwables.getRootCause(e)), e);
    } catch (InterruptedException e) {
      throw JobFailures.interrupted(e);
    }
  }

  private static String firstLineOf(Throwable fault) {
    return String.valueOf(fault.getMessage())
        .lines()
        .findFirst()
        .orElse("")
        .replaceFirst("\\.$", "");
  }

  private SimulationException unreachable(String reason, Exception cause) {
    String address =
        settings.getBoolean(YarnConfiguration.RM_HA_ENABLED, false)
            ? settings.get(YarnConfiguration.RM_HA_IDS)
            : settings.get(YarnConfiguration.RM_ADDRESS);
    String hint = reason.contains("KERBEROS") ? "get a ticket with kinit" : "see yarn-site.xml";
    return new SimulationException(
        "Cannot use YARN's ResourceManager at %s (%s); %s.".formatted(address, reason, hint),
        cause);
  }
}
