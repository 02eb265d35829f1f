package dev.warpstep.internal.hama.daemon;

import dev.warpstep.internal.bsp.hama.cluster.ClusterSecret;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.hama.Constants;
import org.apache.hama.HamaConfiguration;
import org.apache.hama.bsp.WatchfulGroom;

/** A groom, which forks the tasks of one machine. */
final class GroomDaemon {
  private static final String LOG_DIR = "hama.log.dir";

  private GroomDaemon() {}

  static void run(HamaConfiguration conf, ClusterSecret secret)
      throws IOException, InterruptedException {
    Required.clusterSettings(conf);
    Path logs = Path.of(conf.get(LOG_DIR));
    System.setProperty(LOG_DIR, logs.toString());
    // Turns off Hama's task monitor, which can take a task that is being launched for a silent one.
    conf.setLong(Constants.GROOM_PING_PERIOD, 0);
    TaskFolders folders = new TaskFolders(conf.getStrings(Required.LOCAL_DIR), logs);
    new WatchfulGroom(conf, folders, secret).serve();
  }
}
