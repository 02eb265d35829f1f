package dev.warpstep.cli.internal;

import dev.warpstep.Simulation;
import dev.warpstep.internal.storage.Folder;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say on which file system results lie, and whether they may be replaced. */
final class StorageOptions {
  @Option(names = "--overwrite", description = "Replace an existing result or report.")
  private boolean overwrite;

  @Mixin private SiteOption site = new SiteOption();

  boolean overwrite() {
    return overwrite;
  }

  Simulation applyTo(Simulation simulation) {
    return site.applyTo(simulation).overwrite(overwrite);
  }

  Folder folder(String location) {
    return site.folder(location);
  }

  SiteOption site() {
    return site;
  }
}
