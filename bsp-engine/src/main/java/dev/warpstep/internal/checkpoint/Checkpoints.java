package dev.warpstep.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.bsp.FrameReader;
import dev.warpstep.internal.storage.Folder;
import dev.warpstep.internal.store.Fields;
import dev.warpstep.internal.store.RunFolder;
import dev.warpstep.internal.store.TextFiles;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * A run's folder of checkpoints. Each is a subfolder with a part for each peer and a manifest. It
 * exists for readers once its seal, the manifest's checksum, has been renamed into it.
 */
public final class Checkpoints {
  private static final String MANIFEST = "/checkpoint.json";
  private static final String SEAL = "/checkpoint.crc32c";
  private static final int NUMBER_DIGITS = 9;

  private final Folder folder;

  /** Takes the checkpoints in a run's folder. */
  public Checkpoints(Folder runFolder) {
    folder = runFolder.folder(RunFolder.CHECKPOINTS);
  }

  /** Returns a checkpoint's name. The writer's id keeps stragglers of a failed job out of it. */
  public static String name(long number, String writer) {
    return String.format(Locale.ROOT, "%0" + NUMBER_DIGITS + "d-%s", number, writer);
  }

  /** Returns a number above that of every checkpoint, whole or not. */
  public long nextNumber() throws IOException {
    return 1 + names().stream().mapToLong(Checkpoints::numberOf).max().orElse(0);
  }

  /** Begins one peer's part. */
  public PartFile.Writer createPart(String name, int peer) throws IOException {
    return new PartFile.Writer(folder, partName(name, peer));
  }

  /** Publishes a checkpoint whose parts are whole, and deletes all earlier ones but one. */
  public void publish(Checkpoint checkpoint, String keptEarlier) throws IOException {
    String manifest = checkpoint.toJson();
    TextFiles.create(folder, checkpoint.name() + MANIFEST, manifest);
    TextFiles.replace(folder, checkpoint.name() + SEAL, sealOf(manifest));
    for (String name : names()) {
      if (numberOf(name) < numberOf(checkpoint.name()) && !name.equals(keptEarlier)) {
        folder.delete(name + SEAL);
        folder.delete(name);
      }
    }
  }

  /** Returns the newest checkpoint that is sound, and warns of each newer one that is not. */
  public Optional<Checkpoint> newestSound(Consumer<String> warnings) throws IOException {
    for (String name : Lists.reverse(names())) {
      if (folder.contains(name + SEAL)) {
        try {
          Checkpoint checkpoint = manifest(name);
          readParts(checkpoint, (kind, block) -> {});
          return Optional.of(checkpoint);
        } catch (IOException e) {
          warnings.accept(
              "The checkpoint %s is damaged and is passed over: %s."
                  .formatted(folder.folder(name), e.getMessage()));
        }
      }
    }
    return Optional.empty();
  }

  /** Returns the newest sound checkpoint, or says that there is nothing to resume. */
  public Checkpoint requireSound(Consumer<String> warnings) throws IOException {
    return newestSound(warnings)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "There is no sound checkpoint in "
                        + folder
                        + "; a run writes them with --checkpoint-every, or when it is interrupted."));
  }

  /** Reads a checkpoint's manifest. */
  public Checkpoint manifest(String name) throws IOException {
    if (!sealOf(TextFiles.read(folder, name + MANIFEST))
        .equals(TextFiles.read(folder, name + SEAL))) {
      throw new IOException("its manifest fails its checksum");
    }
    return Fields.read(folder, name + MANIFEST, fields -> Checkpoint.read(name, fields));
  }

  /** Passes on the blocks of every part. */
  public void readParts(Checkpoint checkpoint, BiConsumer<BlockKind, FrameReader> blocks)
      throws IOException {
    for (int peer = 0; peer < checkpoint.run().peers(); peer++) {
      PartFile.read(folder, partName(checkpoint.name(), peer), blocks);
    }
  }

  private List<String> names() throws IOException {
    return folder.list().stream()
        .filter(name -> name.matches("\\d{" + NUMBER_DIGITS + "}-\\w+"))
        .toList();
  }

  private static long numberOf(String name) {
    return Long.parseLong(name.substring(0, NUMBER_DIGITS));
  }

  private static String partName(String name, int peer) {
    return String.format(Locale.ROOT, "%s/part-%05d", name, peer);
  }

  private static String sealOf(String manifest) {
    return String.format("%08x\n", Hashing.crc32c().hashString(manifest, UTF_8).asInt());
  }
}
