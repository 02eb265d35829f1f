package dev.warpstep.internal.bsp.hama.cluster;

import dev.warpstep.internal.bsp.hama.common.SilenceLimit;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import java.time.Duration;
import java.util.Collection;
import org.apache.hadoop.conf.Configuration;
import org.apache.hama.bsp.BSPJobID;
import org.apache.hama.bsp.GroomServerStatus;

/** What the master and its clients must judge alike about grooms. */
public final class Grooms {
  private Grooms() {}

  /** Returns how long the master waits before it drops a silent groom. */
  public static Duration timeout(Configuration conf) {
    int general = (int) SilenceLimit.in(conf, Duration.ofSeconds(5)).toSeconds();
    return Duration.ofSeconds(
        SiteConfiguration.positive(conf, "warpstep.groom.timeout.seconds", general));
  }

  /** Returns whether a groom still runs a task of the job, as it may for a moment after the end. */
  public static boolean haveTasksOf(BSPJobID job, Collection<GroomServerStatus> grooms) {
    return grooms.stream()
        .flatMap(groom -> groom.getTaskReports().stream())
        .anyMatch(task -> task.getJobId().equals(job));
  }
}
