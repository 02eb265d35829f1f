package dev.warpstep.internal.hama.daemon;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.bsp.hama.cluster.ClusterSecret;
import org.apache.hadoop.conf.Configuration;
import org.apache.hama.Constants;

/** Settings for which Hama's default is missing, or would listen where nobody asked it to. */
final class Required {
  static final String LOCAL_DIR = "bsp.local.dir";

  private Required() {}

  static String setting(Configuration conf, String key) {
    String value = conf.getTrimmed(key, "");
    if (value.isEmpty()) {
      throw new InvalidInputException(key + " is not set in hama-site.xml.");
    }
    return value;
  }

  /** Reads the cluster's secret, without which whoever reached a daemon could run code on it. */
  static ClusterSecret secret(Configuration conf) {
    ClusterSecret secret = ClusterSecret.in(conf);
    if (!secret.isSet()) {
      throw new InvalidInputException(
          ClusterSecret.FILE
              + " is not set in hama-site.xml. Make a secret with '(umask 077; head -c 32 /dev/urandom > secret)', and name a copy of it there on every machine and client.");
    }
    return secret;
  }

  /** Checks what both the master and a groom need. */
  static void clusterSettings(Configuration conf) {
    if (setting(conf, "bsp.master.address").equals("local")) {
      throw new InvalidInputException(
          "bsp.master.address in hama-site.xml is 'local', but a daemon needs HOST:PORT.");
    }
    setting(conf, Constants.ZOOKEEPER_QUORUM);
    setting(conf, LOCAL_DIR);
  }
}
