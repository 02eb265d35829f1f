package dev.warpstep.internal.run.peer;

import com.google.common.base.Throwables;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.files.checkpoint.Checkpoint;
import dev.warpstep.internal.files.checkpoint.PartFile;
import dev.warpstep.internal.kernel.shard.BlockKind;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.shard.Snapshot;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * One peer's output rows, and its part in each checkpoint. A checkpoint that cannot be written is
 * left out with a warning, since to stop for it would lose the work that it was to save.
 */
final class PeerFiles implements Closeable {
  final OutputRows rows;

  private final Plan plan;
  private final int peer;
  private int attempts;
  private double secondsWhenSaved;
  private Totals earlier = Totals.NONE;
  private String lastPublished;
  private String lastFailure = "";
  private Optional<String> whyUnsaved = Optional.empty();

  PeerFiles(Plan plan, int peer) {
    this.plan = plan;
    this.peer = peer;
    rows = new OutputRows(plan, peer);
    Leg leg = plan.leg();
    lastPublished = leg == null || leg.from() == null ? "" : leg.from().name();
  }

  /** Loads all of the checkpoint to start from, and returns whether there is one. */
  boolean restoreAlone(Shard shard) throws IOException {
    Leg leg = plan.leg();
    if (leg == null || leg.from() == null) {
      return false;
    }
    leg.checkpoints().readParts(leg.from(), restorerOf(shard));
    return true;
  }

  /** Returns what takes in the blocks of a checkpoint that are this peer's. */
  BiConsumer<BlockKind, FrameReader> restorerOf(Shard shard) {
    Snapshot snapshot = new Snapshot(shard);
    return (kind, block) -> {
      if (kind == BlockKind.TOTALS) {
        earlier = earlier.beside(Totals.read(block));
      } else {
        snapshot.restore(kind, block);
      }
    };
  }

  /** Returns, on peer 0, the accounts of the legs before this one. */
  Totals earlier() {
    return earlier;
  }

  /** Adds the earlier legs to a peer's own accounts, on one peer only. */
  Totals withEarlier(Totals own) {
    return peer == 0 ? earlier.then(own) : own;
  }

  /** Returns whether a run that pauses at this time gets a checkpoint. */
  boolean savesAt(double time) {
    Leg leg = plan.leg();
    return leg != null
        && Double.isFinite(time)
        && (time < plan.run().end()
            || leg.savesAtEnd(attempts > 0)
            || plan.run().precision().isPresent());
  }

  /** Writes this peer's part of the next checkpoint, and returns whether it could. */
  boolean save(Shard shard, Totals totals) {
    Leg leg = Objects.requireNonNull(plan.leg());
    String name = leg.checkpointName(attempts++);
    secondsWhenSaved = totals.seconds();
    whyUnsaved = Optional.empty();
    rows.close();
    boolean saved = rows.failure().isEmpty();
    try {
      if (saved) {
        leg.checkpoints().writePart(name, peer, part -> writeBlocks(part, shard, totals));
      }
    } catch (IOException | UncheckedIOException e) {
      warnOfSkipping(e);
      saved = false;
    }
    rows.beginSegment();
    return saved;
  }

  /** Publishes the checkpoint if every peer has saved its part, and else deletes it. */
  void publish(double time, boolean whole) {
    Leg leg = Objects.requireNonNull(plan.leg());
    String name = leg.checkpointName(attempts - 1);
    try {
      if (whole) {
        leg.checkpoints().publish(manifest(leg, name, time));
        leg.checkpoints().pruneBefore(name, lastPublished);
        lastPublished = name;
      } else {
        leg.checkpoints().delete(name);
      }
    } catch (IOException | UncheckedIOException e) {
      warnOfSkipping(e);
    }
  }

  /** Returns, on peer 0, whether there is a checkpoint to go on from. */
  boolean isResumable() {
    Leg leg = plan.leg();
    return leg != null
        && !leg.schedule().equals(CheckpointSchedule.NEVER)
        && !lastPublished.isEmpty();
  }

  /** Closes the rows, once the finish handlers have written theirs. */
  PeerOutcome.Stored finish(Optional<String> traceFailure) {
    rows.close();
    return new PeerOutcome.Stored(
        attempts, rows.segmentsBegun(), rows.failure(), traceFailure, whyUnsaved);
  }

  @Override
  public void close() {
    rows.close();
  }

  private static void writeBlocks(PartFile.Writer part, Shard shard, Totals totals) {
    Frame accounts = new Frame();
    totals.write(accounts);
    part.blocks(BlockKind.TOTALS).accept(accounts);
    new Snapshot(shard).save(part::blocks);
  }

  private Checkpoint manifest(Leg leg, String name, double time) {
    return new Checkpoint(
        name,
        time,
        plan.run(),
        leg.model(),
        leg.keepsOutputs(),
        plan.definition().outputs().isEmpty()
            ? List.of()
            : leg.segments(attempts, plan.run().peers()),
        secondsWhenSaved,
        leg.schedule().givenSeconds(),
        leg.log());
  }

  /** A full disk fails every checkpoint, so a cause is told once. */
  private void warnOfSkipping(Exception failure) {
    whyUnsaved = Optional.of(failure.getMessage() + ".");
    String cause = Throwables.getRootCause(failure).getClass().getName();
    if (!cause.equals(lastFailure)) {
      lastFailure = cause;
      plan.warnings().accept(failure.getMessage() + ". Checkpoints are left out while that lasts.");
    }
  }
}
