package dev.warpstep.cli.internal;

import dev.warpstep.Simulation;
import dev.warpstep.internal.hama.HamaRuntime;
import dev.warpstep.internal.storage.Folder;
import dev.warpstep.internal.storage.Storage;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say on which file system results lie, and whether they may be replaced. */
final class StorageOptions {
  @Option(names = "--overwrite", description = "Replace an existing result or report.")
  private boolean overwrite;

  @Option(
      names = "--conf",
      paramLabel = "DIR",
      description = "A folder of Hama and Hadoop configuration (default: local mode).")
  private @Nullable Path conf;

  boolean overwrite() {
    return overwrite;
  }

  Simulation applyTo(Simulation simulation) {
    return (conf == null ? simulation : simulation.conf(conf)).overwrite(overwrite);
  }

  Folder folder(String location) {
    return conf == null
        ? Storage.folder(location)
        : HamaRuntime.configuredBy(conf).folder(location);
  }
}
