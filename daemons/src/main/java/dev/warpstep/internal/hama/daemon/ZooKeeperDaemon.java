package dev.warpstep.internal.hama.daemon;

import dev.warpstep.InvalidInputException;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.hama.Constants;
import org.apache.zookeeper.server.DatadirCleanupManager;
import org.apache.zookeeper.server.ServerCnxnFactory;
import org.apache.zookeeper.server.ServerConfig;
import org.apache.zookeeper.server.ZooKeeperServerMain;
import org.apache.zookeeper.server.quorum.QuorumPeerConfig;

/** A single ZooKeeper server, set up by the keys {@code hama.zookeeper.property.*}. */
final class ZooKeeperDaemon {
  private ZooKeeperDaemon() {}

  static void run(Configuration conf) throws Exception {
    if (Required.setting(conf, Constants.ZOOKEEPER_QUORUM).contains(",")) {
      throw new InvalidInputException(
          Constants.ZOOKEEPER_QUORUM
              + " names several servers, but this daemon is a single one;"
              + " start an ensemble with ZooKeeper's own scripts.");
    }
    Required.setting(conf, Required.LOCAL_DIR);
    Properties properties = new Properties();
    properties.putAll(conf.getPropsWithPrefix("hama.zookeeper.property."));
    QuorumPeerConfig parsed = new QuorumPeerConfig();
    parsed.parseProperties(properties);
    new DatadirCleanupManager(
            parsed.getDataDir(),
            parsed.getDataLogDir(),
            parsed.getSnapRetainCount(),
            parsed.getPurgeInterval())
        .start();
    ServerConfig server = new ServerConfig();
    server.readFrom(parsed);
    System.setProperty(
        ServerCnxnFactory.ZOOKEEPER_SERVER_CNXN_FACTORY, DeferredListener.class.getName());
    new ZooKeeperServerMain().runFromConfig(server);
  }
}
