package dev.warpstep.internal.hama.daemon;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.bsp.hama.cluster.ClusterSecret;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hama.HamaConfiguration;
import org.apache.hama.bsp.GuardedMaster;
import org.apache.hama.zookeeper.QuorumPeer;
import org.apache.zookeeper.ZooKeeper;
import org.jspecify.annotations.Nullable;

/** Hama's master. */
final class MasterDaemon {
  private static final int ZOOKEEPER_WAIT_SECONDS = 120;

  /** A client gives up a silent connection after its session's timeout, and then calls again. */
  private static final int ATTEMPT_MILLIS = 5000;

  private MasterDaemon() {}

  static void run(HamaConfiguration conf, ClusterSecret secret)
      throws IOException, InterruptedException {
    Required.clusterSettings(conf);
    Required.setting(conf, "bsp.system.dir");
    // No job is scheduled while the master calls a dead groom again and again.
    conf.setInt("ipc.client.connect.max.retries", 1);

    awaitZooKeeper(QuorumPeer.getZKQuorumServersString(conf));
    new GuardedMaster(conf, secret).serve(conf);
  }

  /** Hama would carry on without its root node, and no job could start. */
  private static void awaitZooKeeper(@Nullable String servers)
      throws IOException, InterruptedException {
    if (servers == null) {
      throw new InvalidInputException("No host in hama.zookeeper.quorum is known.");
    }
    CountDownLatch connected = new CountDownLatch(1);
    ZooKeeper client = new ZooKeeper(servers, ATTEMPT_MILLIS, event -> connected.countDown());
    try {
      if (!connected.await(ZOOKEEPER_WAIT_SECONDS, TimeUnit.SECONDS)
          || !client.getState().isConnected()) {
        throw new InvalidInputException("ZooKeeper does not answer at " + servers + ".");
      }
    } finally {
      client.close();
    }
  }
}
