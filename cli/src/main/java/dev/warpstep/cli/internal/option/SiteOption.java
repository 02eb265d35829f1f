package dev.warpstep.cli.internal.option;

import dev.warpstep.Simulation;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.files.filesystem.Folder;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says where jobs run and on which file systems folders lie. */
public final class SiteOption {
  @Option(
      names = "--conf",
      paramLabel = "DIR",
      description = "A folder of Hama and Hadoop configuration (default: local mode).")
  private @Nullable Path conf;

  public Simulation applyTo(Simulation simulation) {
    return conf == null ? simulation : simulation.conf(conf);
  }

  public Folder folder(String location) {
    return runtime().folder(location);
  }

  /** Creates a folder that all peers can write to. */
  public FreshFolder freshSharedFolder(String prefix) {
    return FreshFolder.create(
        isCluster() ? runtime().sharedFolder(FreshFolder.PARENT) : folder(FreshFolder.PARENT),
        prefix);
  }

  public boolean isCluster() {
    return conf != null && runtime().isCluster();
  }

  public Optional<Path> conf() {
    return Optional.ofNullable(conf);
  }

  public HamaRuntime runtime() {
    return conf == null ? HamaRuntime.local() : HamaRuntime.configuredBy(conf);
  }

  /** Returns the command line that goes on with the run in a folder, quoted for a shell. */
  public String resumeCommand(String folder) {
    return "warpstep resume "
        + quoted(folder)
        + (conf == null ? "" : " --conf " + quoted(conf.toString()));
  }

  /** Returns a word as a shell must be given it. */
  public static String quoted(String word) {
    return word.matches("[\\w./:@+=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
