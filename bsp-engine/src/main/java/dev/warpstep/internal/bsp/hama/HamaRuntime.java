package dev.warpstep.internal.bsp.hama;

import com.google.common.base.Strings;
import dev.warpstep.Exchange;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.Yarn;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import dev.warpstep.internal.bsp.hama.cluster.StandaloneCluster;
import dev.warpstep.internal.bsp.hama.common.HadoopLogin;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import dev.warpstep.internal.bsp.hama.local.LocalJob;
import dev.warpstep.internal.bsp.hama.yarn.YarnCluster;
import dev.warpstep.internal.bsp.job.Cluster;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.bsp.job.PeerProgram;
import dev.warpstep.internal.bsp.job.Programs;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.Storage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hama under one configuration. Any number of threads may run jobs on it at once. */
public final class HamaRuntime {
  private static final String CONF_PROPERTY = "warpstep.conf";

  private final SiteConfiguration site;

  private final @Nullable Cluster cluster;

  private HamaRuntime(SiteConfiguration site) {
    this(site, site.isCluster() ? new StandaloneCluster(site) : null);
  }

  /** Creates the runtime whose jobs run on a cluster, or without one in this process. */
  public HamaRuntime(SiteConfiguration site, @Nullable Cluster cluster) {
    this.site = site;
    this.cluster = cluster;
  }

  /** Returns the runtime that a user's options describe. */
  public static HamaRuntime of(Optional<Path> confDir, Optional<Yarn> yarn) {
    if (yarn.isEmpty()) {
      return confDir.map(HamaRuntime::configuredBy).orElseGet(HamaRuntime::local);
    }
    SiteConfiguration site =
        SiteConfiguration.readForYarn(
            confDir.orElseGet(HamaRuntime::hadoopConfDir), yarn.get().settings());
    HadoopLogin.configure(site);
    return new HamaRuntime(site, new YarnCluster(site, yarn.get().notices()));
  }

  private static Path hadoopConfDir() {
    return Stream.of("HADOOP_CONF_DIR", "YARN_CONF_DIR")
        .map(name -> Strings.nullToEmpty(System.getenv(name)))
        .filter(folder -> !folder.isEmpty())
        .map(Path::of)
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "YARN needs the cluster's configuration; set HADOOP_CONF_DIR, or give --conf."));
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

  /** Returns a runtime for the file systems that a folder of Hama's or of YARN's describes. */
  public static HamaRuntime forFilesOf(Path confDir) {
    boolean isYarns = Files.exists(confDir.resolve(SiteConfiguration.YARN_SITE));
    return of(Optional.of(confDir), isYarns ? Optional.of(Yarn.defaults()) : Optional.empty());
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
    return cluster != null;
  }

  /** Returns the cluster, which must be YARN's. */
  public YarnCluster yarn() {
    return (YarnCluster) Objects.requireNonNull(cluster);
  }

  /** Returns the most peers that a job can have now. */
  public int capacity() {
    return cluster == null ? site.maxLocalPeers() : cluster.capacity();
  }

  /**
   * Runs a job, on the cluster if there is one, and returns the results in peer order. It fails as
   * {@link #run} does, or with a {@link PeerLostException} if a task or a machine dies.
   */
  public List<Frame> submit(Job job) {
    if (cluster != null) {
      return cluster.run(job);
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
