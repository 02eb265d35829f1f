package dev.warpstep.internal.hama.daemon;

import com.google.common.base.Throwables;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.bsp.hama.cluster.ClusterSecret;
import org.apache.hama.HamaConfiguration;

/** Runs one daemon from the {@code hama-site.xml} on the class path, until it is killed. */
public final class Daemon {
  private Daemon() {}

  /** Takes the role: zookeeper, master or groom. */
  public static void main(String[] args) {
    if (Boolean.getBoolean("warpstep.daemon.attached")) {
      ExitWatchdog.haltWithParent();
    }
    String role = args[0];
    try {
      run(role, new HamaConfiguration());
    } catch (InvalidInputException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    } catch (Exception | LinkageError e) {
      System.err.print(Throwables.getStackTraceAsString(e));
      System.err.println("The " + role + " failed with " + Throwables.getRootCause(e) + ".");
    }
    // Hama's threads would keep a broken daemon alive.
    System.exit(1);
  }

  private static void run(String role, HamaConfiguration conf) throws Exception {
    // ZooKeeper does not use it, but starts first, and so is where its lack should show.
    ClusterSecret secret = Required.secret(conf);
    switch (role) {
      case "zookeeper" -> ZooKeeperDaemon.run(conf);
      case "master" -> MasterDaemon.run(conf, secret);
      case "groom" -> GroomDaemon.run(conf, secret);
      default -> throw new IllegalArgumentException("Unknown daemon " + role);
    }
  }
}
