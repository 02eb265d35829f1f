package dev.warpstep.internal.bsp.hama;

import dev.warpstep.Exchange;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import dev.warpstep.internal.bsp.hama.cluster.ClusterJob;
import dev.warpstep.internal.bsp.hama.cluster.MasterLink;
import dev.warpstep.internal.bsp.hama.common.HadoopLogin;
import dev.warpstep.internal.bsp.hama.common.Programs;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import dev.warpstep.internal.bsp.hama.local.LocalJob;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.bsp.job.PeerProgram;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.Storage;
import java.nio.file.Path;
import java.util.List;

/** Hama under one configuration. Any number of threads may run jobs on it at once. */
public final class HamaRuntime {
  private static final String CONF_PROPERTY = "warpstep.conf";

  private final SiteConfiguration site;

  private HamaRuntime(SiteConfiguration site) {
    this.site = site;
  }

  /**
   * Returns the runtime of this machine, configured by the folder that the system property {@code
   * warpstep.conf} names, or else by the defaults.
   */
  public static HamaRuntime local() {
    String confDir = System.getProperty(CONF_PROPERTY, "");
    return confDir.isEmpty()
        ? new HamaRuntime(SiteConfiguration.defaults())
        : configuredBy(Path.of(confDir));
  }

  /** Returns the runtime that a folder's hama-site.xml and optional core-site.xml describe. */
  public static HamaRuntime configuredBy(Path confDir) {
    return new HamaRuntime(SiteConfiguration.read(confDir));
  }

  /** Returns the folder at a path or URI. */
  public Folder folder(String location) {
    return site.folder(location);
  }

  /** Returns the folder of that name on the default file system, which all peers share. */
  public Folder sharedFolder(String name) {
    return Storage.onDefaultFileSystem(name, site.overHadoopDefaults());
  }

  /** Returns whether jobs run on a cluster, rather than in this process. */
  public boolean isCluster() {
    return site.isCluster();
  }

  /** Returns the most peers that a job can have now: on a cluster, the slots of the live grooms. */
  public int capacity() {
    if (!isCluster()) {
      return site.maxLocalPeers();
    }
    try (MasterLink master = new MasterLink(site)) {
      return master.slots();
    }
  }

  /**
   * Runs a job, on the cluster if there is one, and returns the results in peer order. It fails as
   * {@link #run} does, or with a {@link PeerLostException} if a task or a groom dies.
   */
  public List<Frame> submit(Job job) {
    if (isCluster()) {
      try (MasterLink master = new MasterLink(site)) {
        return new ClusterJob(job, site, master).run();
      }
    }
    return run(
        job.name(),
        job.peers(),
        job.exchange(),
        transport ->
            Programs.create(job.program())
                .run(job.input().copy(), new InProcessTask(job, site, transport)));
  }

  /**
   * Runs a program in this process on each peer of a new job, and returns the results in peer
   * order.
   *
   * <p>The first failure of a peer ends the job. A {@link SimulationException} or {@link
   * InvalidInputException} is thrown as it is, and any other becomes the cause of the former.
   * Interrupting the calling thread fails the job too, and the thread stays interrupted.
   */
  public <R> List<R> run(String jobName, int peers, Exchange exchange, PeerProgram<R> program) {
    site.checkRoomFor(peers);
    HadoopLogin.configure(site);
    return new LocalJob<>(peers, exchange, program).run(jobName, site.settings());
  }
}
