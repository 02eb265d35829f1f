package dev.warpstep.cli.internal.option;

import dev.warpstep.Simulation;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say on which file system results lie, and whether they may be replaced. */
public final class StorageOptions {
  @Option(names = "--overwrite", description = "Replace an existing result or report.")
  private boolean overwrite;

  @Mixin private SiteOption site = new SiteOption();

  public boolean overwrite() {
    return overwrite;
  }

  public Simulation applyTo(Simulation simulation) {
    return site.applyTo(simulation).overwrite(overwrite);
  }

  public Folder folder(String location) {
    return site.folder(location);
  }

  /** What a command does with the folder for its results. */
  public interface Work {
    void in(Folder folder) throws IOException;
  }

  /** Works in the folder that --out names, or else in a fresh one, which goes if it stays empty. */
  public void inFolder(@Nullable String out, Supplier<FreshFolder> otherwise, Work work)
      throws IOException {
    if (out != null) {
      work.in(folder(out));
      return;
    }
    try (FreshFolder fresh = otherwise.get()) {
      work.in(fresh.folder());
    }
  }

  /** Creates a folder for what the command itself writes, and no peer. */
  public FreshFolder freshFolder(String prefix) {
    return FreshFolder.create(folder(FreshFolder.PARENT), prefix);
  }

  public SiteOption site() {
    return site;
  }
}
