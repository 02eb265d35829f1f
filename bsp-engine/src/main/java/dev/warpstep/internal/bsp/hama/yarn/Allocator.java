package dev.warpstep.internal.bsp.hama.yarn;

import com.google.common.base.Throwables;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.hadoop.fs.CommonConfigurationKeysPublic;
import org.apache.hadoop.yarn.api.records.Container;
import org.apache.hadoop.yarn.api.records.ContainerId;
import org.apache.hadoop.yarn.api.records.ContainerLaunchContext;
import org.apache.hadoop.yarn.api.records.ContainerStatus;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.api.records.NodeReport;
import org.apache.hadoop.yarn.api.records.Priority;
import org.apache.hadoop.yarn.api.records.Resource;
import org.apache.hadoop.yarn.api.records.UpdatedContainer;
import org.apache.hadoop.yarn.client.api.AMRMClient;
import org.apache.hadoop.yarn.client.api.NMClient;
import org.apache.hadoop.yarn.client.api.async.AMRMClientAsync;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;

/** An application master's dealings with YARN: its heartbeat, and the containers that it gets. */
final class Allocator extends AMRMClientAsync.AbstractCallbackHandler {
  private static final int HEARTBEAT_MILLIS = 250;

  private final AMRMClientAsync<AMRMClient.ContainerRequest> manager =
      AMRMClientAsync.createAMRMClientAsync(HEARTBEAT_MILLIS, this);
  private final NMClient nodes = NMClient.createNMClient();
  private final Queue<Container> granted = new ConcurrentLinkedQueue<>();
  private final Map<ContainerId, ContainerStatus> ended = new ConcurrentHashMap<>();
  private final Deque<AMRMClient.ContainerRequest> requests = new ArrayDeque<>();
  private final YarnConfiguration settings;
  private int round;
  private volatile float progress;

  Allocator(SiteConfiguration site) {
    settings = new YarnConfiguration(site.overHadoopDefaults());
    settings.setBoolean(YarnConfiguration.TIMELINE_SERVICE_ENABLED, false);
    // A node that has died must not hold up the next try for minutes.
    settings.setLong(YarnConfiguration.CLIENT_NM_CONNECT_MAX_WAIT_MS, 10_000);
    settings.setLong(YarnConfiguration.CLIENT_NM_CONNECT_RETRY_INTERVAL_MS, 2000);
    settings.setInt(CommonConfigurationKeysPublic.IPC_CLIENT_CONNECT_MAX_RETRIES_KEY, 1);
  }

  void register(String host, int port) throws IOException, YarnException {
    manager.init(settings);
    manager.start();
    nodes.init(settings);
    nodes.start();
    manager.registerApplicationMaster(host, port, "");
  }

  void unregister(FinalApplicationStatus status, String summary) throws IOException, YarnException {
    manager.unregisterApplicationMaster(status, summary, "");
  }

  void showProgress(double share) {
    progress = Double.isNaN(share) ? 0 : (float) Math.max(0, Math.min(1, share));
  }

  /** Asks for containers, under a priority that tells them from any left of earlier rounds. */
  void request(int count, Resource size) {
    Priority priority = Priority.newInstance(++round);
    for (int i = 0; i < count; i++) {
      requests.add(new AMRMClient.ContainerRequest(size, null, null, priority));
      manager.addContainerRequest(requests.getLast());
    }
  }

  /** Returns a container of this round that has not been started, if there is one. */
  Optional<Container> nextGranted() {
    for (Container container = granted.poll(); container != null; container = granted.poll()) {
      if (container.getPriority().getPriority() == round && !requests.isEmpty()) {
        manager.removeContainerRequest(requests.remove());
        return Optional.of(container);
      }
      manager.releaseAssignedContainer(container.getId());
    }
    return Optional.empty();
  }

  void start(Container container, ContainerLaunchContext launch) throws IOException, YarnException {
    nodes.startContainer(container, launch);
  }

  /** Returns how a container has ended, once YARN knows. */
  Optional<ContainerStatus> endOf(Container container) {
    return Optional.ofNullable(ended.get(container.getId()));
  }

  /** Withdraws this round's requests, and has YARN kill what is left of its containers. */
  void release(List<Container> containers) {
    while (!requests.isEmpty()) {
      manager.removeContainerRequest(requests.remove());
    }
    containers.forEach(container -> manager.releaseAssignedContainer(container.getId()));
    ended.clear();
  }

  @Override
  public void onContainersAllocated(List<Container> containers) {
    granted.addAll(containers);
  }

  @Override
  public void onContainersCompleted(List<ContainerStatus> statuses) {
    statuses.forEach(status -> ended.put(status.getContainerId(), status));
  }

  @Override
  public float getProgress() {
    return progress;
  }

  @Override
  public void onShutdownRequest() {
    onError(new YarnException("YARN no longer knows this application master."));
  }

  /** The tasks end with this process, and YARN starts the next master if it will. */
  @Override
  public void onError(Throwable fault) {
    System.err.print(Throwables.getStackTraceAsString(fault));
    Runtime.getRuntime().halt(1);
  }

  @Override
  public void onContainersUpdated(List<UpdatedContainer> containers) {}

  @Override
  public void onNodesUpdated(List<NodeReport> reports) {}
}
