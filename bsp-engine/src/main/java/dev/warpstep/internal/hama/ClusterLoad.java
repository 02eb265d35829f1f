package dev.warpstep.internal.hama;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hama.bsp.ClusterStatus;
import org.apache.hama.ipc.HamaRPCProtocolVersion;
import org.apache.hama.ipc.JobSubmissionProtocol;
import org.apache.hama.ipc.RPC;

/** What a master says of its cluster. */
public record ClusterLoad(int grooms, int slots, int tasks) {
  private static final int TIMEOUT_MILLIS = 5000;

  /** Asks once, and returns nothing if the master does not answer. */
  public static Optional<ClusterLoad> ask(InetSocketAddress address) {
    HadoopLogin.configure(Site.defaults());
    Configuration conf = new Configuration(false);
    conf.setInt("ipc.client.connect.max.retries", 0);
    JobSubmissionProtocol master = null;
    try {
      master =
          (JobSubmissionProtocol)
              RPC.getProxy(
                  JobSubmissionProtocol.class,
                  HamaRPCProtocolVersion.versionID,
                  address,
                  conf,
                  TIMEOUT_MILLIS);
      ClusterStatus status = master.getClusterStatus(false);
      return Optional.of(
          new ClusterLoad(status.getGroomServers(), status.getMaxTasks(), status.getTasks()));
    } catch (IOException e) {
      return Optional.empty();
    } finally {
      RPC.stopProxy(master);
    }
  }

  /** Hama may run more tasks than it has slots, when jobs overlap. */
  public int freeSlots() {
    return Math.max(0, slots - tasks);
  }
}
