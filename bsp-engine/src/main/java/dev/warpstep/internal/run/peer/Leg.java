package dev.warpstep.internal.run.peer;

import dev.warpstep.internal.files.checkpoint.Checkpoint;
import dev.warpstep.internal.files.checkpoint.Checkpoints;
import dev.warpstep.internal.files.checkpoint.ModelIdentity;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.output.Segment;
import dev.warpstep.internal.model.recording.EventLog;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one go at a run stores, from its start or a checkpoint to its end or its failure.
 *
 * @param folder the run's folder, found only when it is needed; it may fail with an
 *     UncheckedIOException
 * @param id tells this leg's files from those of other legs
 * @param model the model as the client sees it; a task has only a temporary copy of its jar
 * @param ownFolder where its trace and outputs go; null if only checkpoints are stored
 * @param schedule when it writes checkpoints
 * @param log the events to log, if any
 * @param firstNumber the number of the leg's first checkpoint
 * @param from the checkpoint that the leg starts from, if any
 */
public record Leg(
    Supplier<Folder> folder,
    String id,
    ModelIdentity model,
    @Nullable Folder ownFolder,
    CheckpointSchedule schedule,
    @Nullable EventLog log,
    long firstNumber,
    @Nullable Checkpoint from) {

  public boolean keepsOutputs() {
    return ownFolder != null && (from == null || from.keepsOutputs());
  }

  /** A run that has checkpoints gets one at its end too, so that it can be extended. */
  boolean savesAtEnd(boolean hasSaved) {
    return ownFolder != null && (hasSaved || from != null || schedule.atEnd());
  }

  Checkpoints checkpoints() {
    return new Checkpoints(folder.get());
  }

  String checkpointName(int index) {
    return Checkpoints.name(firstNumber + index, id);
  }

  Segment segment(int index, int peers) {
    return new Segment(id + "-" + index, peers);
  }

  /** Returns the earlier legs' segments, and the first {@code count} of this one. */
  public List<Segment> segments(int count, int peers) {
    return Stream.concat(
            from == null ? Stream.empty() : from.segments().stream(),
            IntStream.range(0, count).mapToObj(index -> segment(index, peers)))
        .toList();
  }
}
