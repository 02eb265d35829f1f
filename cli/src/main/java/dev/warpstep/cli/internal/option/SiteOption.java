package dev.warpstep.cli.internal.option;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.Prediction;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.files.filesystem.Folder;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where jobs run and on which file systems folders lie. */
public final class SiteOption {
  @Option(
      names = "--conf",
      paramLabel = "DIR",
      description = "A folder of Hama and Hadoop configuration (default: local mode).")
  private @Nullable Path conf;

  @Mixin private YarnOptions yarn = new YarnOptions();

  public Simulation applyTo(Simulation simulation) {
    Simulation configured = conf == null ? simulation : simulation.conf(conf);
    return yarn.options().map(configured::yarn).orElse(configured);
  }

  public Prediction applyTo(Prediction prediction) {
    Prediction configured = conf == null ? prediction : prediction.conf(conf);
    return yarn.options().map(configured::yarn).orElse(configured);
  }

  public boolean isYarn() {
    return yarn.options().isPresent();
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
    return (conf != null || isYarn()) && runtime().isCluster();
  }

  public HamaRuntime runtime() {
    return HamaRuntime.of(Optional.ofNullable(conf), yarn.options());
  }

  /** Returns the command line that goes on with the run in a folder, quoted for a shell. */
  public String resumeCommand(String folder) {
    return "warpstep resume "
        + quoted(folder)
        + yarn.words().stream().map(word -> " " + quoted(word)).collect(Collectors.joining())
        + confWords();
  }

  /** Returns what a later command needs to find the same cluster, with a space before it. */
  public String confWords() {
    return conf == null ? "" : " --conf " + quoted(conf.toString());
  }

  /** Returns a word as a shell must be given it. */
  public static String quoted(String word) {
    return word.matches("[\\w./:@+=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
