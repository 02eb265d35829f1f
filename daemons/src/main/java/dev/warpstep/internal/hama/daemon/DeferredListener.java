package dev.warpstep.internal.hama.daemon;

import java.io.IOException;
import org.apache.zookeeper.server.NIOServerCnxnFactory;
import org.apache.zookeeper.server.ZooKeeperServer;

/**
 * ZooKeeper's listener, which leaves clients in the socket's backlog until the server runs. The
 * stock one accepts them earlier, and may then neither answer nor close (ZOOKEEPER-5051).
 */
public final class DeferredListener extends NIOServerCnxnFactory {
  @Override
  public void startup(ZooKeeperServer server, boolean startServer)
      throws IOException, InterruptedException {
    setZooKeeperServer(server);
    if (startServer) {
      server.startdata();
      server.startup();
    }
    start();
  }
}
