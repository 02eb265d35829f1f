package dev.warpstep.internal.files.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.files.filesystem.DamagedFileException;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.output.Segment;
import dev.warpstep.internal.files.result.Fields;
import dev.warpstep.internal.files.result.ResultKind;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.files.result.TextFiles;
import dev.warpstep.internal.kernel.shard.BlockKind;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/**
 * A run's folder of checkpoints. Each is a subfolder with a part for each peer and a manifest. It
 * exists for readers once its seal, the manifest's checksum, has been renamed into it.
 */
public final class Checkpoints {
  private static final String MANIFEST = "/checkpoint.json";
  private static final String SEAL = "/" + RunFolder.CHECKPOINT_SEAL;
  private static final int NUMBER_DIGITS = 9;

  private interface Inspection {
    Checkpoint of(String name) throws IOException;
  }

  private record Damage(Folder checkpoint, DamagedFileException fault) {
    String warning() {
      return "The checkpoint %s is damaged and is passed over: %s."
          .formatted(checkpoint, fault.getMessage());
    }
  }

  private final Folder runFolder;
  private final Folder folder;

  /** Takes the checkpoints in a run's folder. */
  public Checkpoints(Folder runFolder) {
    this.runFolder = runFolder;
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

  /** Writes one peer's part. */
  public void writePart(String name, int peer, Consumer<PartFile.Writer> blocks)
      throws IOException {
    PartFile.write(folder, partName(name, peer), blocks);
  }

  /** Publishes a checkpoint whose parts are whole. */
  public void publish(Checkpoint checkpoint) throws IOException {
    String manifest = checkpoint.toJson();
    TextFiles.replace(folder, checkpoint.name() + MANIFEST, manifest);
    TextFiles.replace(folder, checkpoint.name() + SEAL, sealOf(manifest));
  }

  /** Deletes all checkpoints before a published one, but one. What stays goes the next time. */
  public void pruneBefore(String published, String kept) {
    try {
      for (String name : names()) {
        if (numberOf(name) < numberOf(published) && !name.equals(kept)) {
          delete(name);
        }
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(Checkpoints.class).debug("Cannot prune {}", folder, e);
    }
  }

  /** Deletes a checkpoint, whole or not. */
  public void delete(String name) throws IOException {
    folder.delete(name + SEAL);
    folder.delete(name);
  }

  /** Returns the newest checkpoint that is sound, and warns of each later one that is not. */
  public Optional<Checkpoint> newestSound(Consumer<String> warnings) throws IOException {
    return newest(this::verified, damage -> warnings.accept(damage.warning()));
  }

  /** Returns the newest sound checkpoint, or says why there is nothing to resume. */
  public Checkpoint requireSound(Consumer<String> warnings) throws IOException {
    return require(this::verified, warnings);
  }

  /**
   * Returns the newest sound manifest, without reading its parts. Should they be damaged, its
   * settings suit the checkpoint before as well: that is of the same experiment, and no later.
   */
  public Checkpoint requireManifest() throws IOException {
    return require(this::manifest, warning -> {});
  }

  /** Reads a checkpoint's manifest. */
  public Checkpoint manifest(String name) throws IOException {
    String manifest;
    try (InputStream in = DamagedFileException.openRequired(folder, name + MANIFEST)) {
      manifest = new String(in.readAllBytes(), UTF_8);
    }
    if (!sealOf(manifest).equals(TextFiles.read(folder, name + SEAL))) {
      throw new DamagedFileException("its manifest fails its checksum");
    }
    return Fields.read(folder, name + MANIFEST, fields -> Checkpoint.read(name, fields));
  }

  /** Passes on the blocks of every part. */
  public void readParts(Checkpoint checkpoint, BiConsumer<BlockKind, FrameReader> blocks)
      throws IOException {
    for (int peer = 0; peer < checkpoint.run().peers(); peer++) {
      try (PartFile.Reader part = openPart(checkpoint, peer)) {
        for (boolean more = true; more; ) {
          more = part.readBlock(blocks);
        }
      }
    }
  }

  /** Opens the part that one peer wrote. */
  public PartFile.Reader openPart(Checkpoint checkpoint, int peer) throws IOException {
    return new PartFile.Reader(folder, partName(checkpoint.name(), peer));
  }

  private Checkpoint verified(String name) throws IOException {
    Checkpoint checkpoint = manifest(name);
    readParts(checkpoint, (kind, block) -> {});
    if (checkpoint.keepsOutputs()) {
      for (Segment segment : checkpoint.segments()) {
        segment.verifyIn(runFolder);
      }
    }
    return checkpoint;
  }

  private Checkpoint require(Inspection inspection, Consumer<String> warnings) throws IOException {
    if (ResultKind.isEstimateIn(runFolder)) {
      throw new InvalidInputException(
          runFolder + " holds an estimate, which cannot be resumed once it is complete.");
    }
    List<Damage> passedOver = new ArrayList<>();
    Optional<Checkpoint> found = newest(inspection, passedOver::add);
    if (found.isEmpty()) {
      String reason =
          passedOver.isEmpty()
              ? whyNone()
              : "the newest is damaged: " + passedOver.get(0).fault().getMessage();
      throw new InvalidInputException(
          "There is no sound checkpoint in " + folder + "; " + reason + ".");
    }
    passedOver.stream().map(Damage::warning).forEach(warnings);
    return found.get();
  }

  private String whyNone() throws IOException {
    if (runFolder.list().isEmpty()) {
      return runFolder + " is empty or does not exist";
    }
    return runFolder.contains(RunFolder.RUN)
        ? "a run writes one once it has lasted two minutes, with --checkpoint-every, or when it is interrupted"
        : runFolder + " is not the folder of one run";
  }

  /**
   * One that is of a newer format, or cannot be read just now, ends the search: going on from an
   * earlier checkpoint would delete it.
   */
  private Optional<Checkpoint> newest(Inspection inspection, Consumer<Damage> passedOver)
      throws IOException {
    for (String name : Lists.reverse(names())) {
      try {
        if (folder.contains(name + MANIFEST)) {
          Checkpoint.refuseNewer(
              folder + "/" + name + MANIFEST, TextFiles.read(folder, name + MANIFEST));
        }
        if (folder.contains(name + SEAL)) {
          return Optional.of(inspection.of(name));
        }
      } catch (DamagedFileException e) {
        passedOver.accept(new Damage(folder.folder(name), e));
      } catch (IOException e) {
        throw new SimulationException(
            "Cannot read the checkpoint %s just now: %s. Nothing was changed; try again, or delete it to go on from the one before."
                .formatted(folder.folder(name), e.getMessage()),
            e);
      }
    }
    return Optional.empty();
  }

  private List<String> names() throws IOException {
    return folder.list().stream()
        .filter(name -> name.matches("\\d{" + NUMBER_DIGITS + "}-\\w+"))
        .toList();
  }

  /** Returns the number in a checkpoint's name. */
  public static long numberOf(String name) {
    return Long.parseLong(name.substring(0, NUMBER_DIGITS));
  }

  private static String partName(String name, int peer) {
    return String.format(Locale.ROOT, "%s/part-%05d", name, peer);
  }

  private static String sealOf(String manifest) {
    return String.format("%08x\n", Hashing.crc32c().hashString(manifest, UTF_8).asInt());
  }
}
