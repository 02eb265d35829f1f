package dev.warpstep.internal.bsp.hama.cluster;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import dev.warpstep.internal.bsp.job.Cluster;
import dev.warpstep.internal.bsp.job.Job;
import java.util.List;

/** Hama's own daemons: a master, and grooms that fork the tasks. */
public record StandaloneCluster(SiteConfiguration site) implements Cluster {
  /** Returns the slots of the live grooms. */
  @Override
  public int capacity() {
    try (MasterLink master = new MasterLink(site)) {
      return master.slots().stream().mapToInt(Integer::intValue).sum();
    }
  }

  @Override
  public List<Frame> run(Job job) {
    try (MasterLink master = new MasterLink(site)) {
      return new ClusterJob(job, site, master).run();
    }
  }
}
