package dev.warpstep.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Looks at a run's checkpoints from outside, while they come and go. */
public record CheckpointWatch(Path run) {
  /** Returns whether the run is past its first checkpoint, which may be at time 0. */
  public boolean hasSeveral() {
    return names().stream().filter(this::isSealed).count() > 1;
  }

  public boolean isWritingAnother() {
    List<String> names = names();
    return hasSeveral() && !names.isEmpty() && !isSealed(names.get(names.size() - 1));
  }

  private List<String> names() {
    String[] names = run.resolve("checkpoints").toFile().list();
    return names == null ? List.of() : Stream.of(names).sorted().toList();
  }

  private boolean isSealed(String name) {
    return Files.exists(run.resolve("checkpoints").resolve(name).resolve("checkpoint.crc32c"));
  }
}
