package dev.warpstep.internal.run.peer;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.files.checkpoint.Checkpoint;
import dev.warpstep.internal.files.checkpoint.PartFile;
import dev.warpstep.internal.files.output.OutputFiles;
import dev.warpstep.internal.files.output.Segment;
import dev.warpstep.internal.files.trace.TraceWriter;
import dev.warpstep.internal.kernel.shard.BlockKind;
import dev.warpstep.internal.kernel.shard.OutputSink;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.shard.Snapshot;
import dev.warpstep.internal.kernel.superstep.SuperstepSink;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** One peer's files: its output rows, and its part in each checkpoint. */
final class PeerFiles implements OutputSink {
  private final Plan plan;
  private final int peer;
  private OutputSink rows;
  private int saved;
  private int segments;
  private double secondsWhenSaved;
  private Totals earlier = Totals.NONE;

  PeerFiles(Plan plan, int peer) throws IOException {
    this.plan = plan;
    this.peer = peer;
    rows = openSegment();
  }

  SuperstepSink openTrace() throws IOException {
    Leg leg = plan.leg();
    return leg == null || !leg.storesRun()
        ? superstep -> {}
        : TraceWriter.create(leg.folder().get(), peer, plan.run().peers());
  }

  /** Loads this peer's share of the checkpoint to start from, and returns whether there is one. */
  boolean restore(Shard shard) throws IOException {
    Leg leg = plan.leg();
    if (leg == null || leg.from() == null) {
      return false;
    }
    Snapshot snapshot = new Snapshot(shard);

    leg.checkpoints()
        .readParts(
            leg.from(),
            (kind, block) -> {
              if (kind == BlockKind.TOTALS) {
                earlier = earlier.beside(Totals.read(block));
              } else {
                snapshot.restore(kind, block, peer == 0);
              }
            });
    return true;
  }

  /** Returns the accounts of the legs before this one. */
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
    return leg != null && Double.isFinite(time) && (time < plan.run().end() || leg.savesAtEnd());
  }

  /** Writes this peer's part of the next checkpoint. */
  void save(Shard shard, Totals totals) throws IOException {
    Leg leg = Objects.requireNonNull(plan.leg());
    rows.close();
    rows = OutputSink.DISCARD;
    try (PartFile.Writer part = leg.checkpoints().createPart(leg.checkpointName(saved), peer)) {
      Frame accounts = new Frame();
      totals.write(accounts);
      part.blocks(BlockKind.TOTALS).accept(accounts);
      new Snapshot(shard).save(part::blocks);
      part.finish();
    }
    saved++;
    secondsWhenSaved = totals.seconds();
    rows = openSegment();
  }

  /** Publishes the checkpoint that every peer has now saved its part of. */
  void publish(double time) throws IOException {
    Leg leg = Objects.requireNonNull(plan.leg());
    Checkpoint checkpoint =
        new Checkpoint(
            leg.checkpointName(saved - 1),
            time,
            plan.run(),
            leg.model(),
            leg.keepsOutputs(),
            plan.definition().outputs().isEmpty()
                ? List.of()
                : leg.segments(saved, plan.run().peers()),
            secondsWhenSaved,
            leg.checkpointSeconds(),
            leg.log());
    String before = leg.from() == null ? "" : leg.from().name();
    leg.checkpoints().publish(checkpoint, saved > 1 ? leg.checkpointName(saved - 2) : before);
  }

  /** An LP's rows of one time are in order only within a peer's part, or across segments. */
  void beginSegment() throws IOException {
    rows.close();
    rows = OutputSink.DISCARD;
    rows = openSegment();
  }

  int segmentsBegun() {
    return segments;
  }

  int checkpointsSaved() {
    return saved;
  }

  private OutputSink openSegment() throws IOException {
    Leg leg = plan.leg();
    if (leg == null || !leg.keepsOutputs()) {
      return OutputSink.DISCARD;
    }
    Segment segment = leg.segment(segments++, plan.run().peers());
    return OutputFiles.sink(leg.folder().get(), plan.definition().outputs(), segment, peer);
  }

  @Override
  public void accept(int output, double time, int lp, Record row) {
    rows.accept(output, time, lp, row);
  }

  @Override
  public void flushBefore(double time) throws IOException {
    rows.flushBefore(time);
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
