package dev.warpstep.internal.run.peer;

import com.google.common.base.Throwables;
import dev.warpstep.Result;
import dev.warpstep.SimulationException;
import dev.warpstep.StopReason;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.shard.Fault;
import dev.warpstep.internal.kernel.statistics.Accumulators;
import dev.warpstep.internal.kernel.statistics.SavedStatistics;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One peer's share of the result.
 *
 * @param ending how its LPs ended
 * @param totals its accounts
 * @param stored what became of its files
 * @param decisions what the peer decided about the number of peers
 */
public record PeerOutcome(
    FinalState ending, Totals totals, Stored stored, List<Result.Decision> decisions) {
  /**
   * A peer's files at the end of a leg.
   *
   * @param checkpoints how many checkpoints it took part in
   * @param segments how many segments of output rows it began
   * @param failure why rows are missing, if any are
   * @param traceFailure why its trace is incomplete, if it is
   * @param checkpointFailure why it could not write the last checkpoint, if it could not
   */
  public record Stored(
      int checkpoints,
      int segments,
      Optional<String> failure,
      Optional<String> traceFailure,
      Optional<String> checkpointFailure) {
    /** No files. */
    public static final Stored NOTHING =
        new Stored(0, 0, Optional.empty(), Optional.empty(), Optional.empty());

    private void write(Frame frame) {
      frame.add(checkpoints);
      frame.add(segments);
      Stream.of(failure, traceFailure, checkpointFailure)
          .forEach(cause -> Bytes.writeText(cause.orElse(""), frame));
    }

    private static Stored read(FrameReader in) {
      return new Stored(
          (int) in.next(), (int) in.next(), readCause(in), readCause(in), readCause(in));
    }

    private static Optional<String> readCause(FrameReader in) {
      return Optional.of(Bytes.readText(in)).filter(text -> !text.isEmpty());
    }
  }

  /** Packs the outcome for the way from a task to the client. */
  public Frame toFrame() {
    Frame frame = new Frame();
    totals.write(frame);
    stored.write(frame);
    Bytes.writeText(ending.stopReason().name(), frame);
    frame.addDouble(ending.time());
    frame.add(ending.digest());
    frame.add(ending.random() ? 1 : 0);
    writeFault(ending.fault(), frame);
    frame.add(ending.busiestLps().size());
    for (Result.LpLoad load : ending.busiestLps()) {
      frame.add(load.lp());
      frame.add(load.events());
    }
    frame.add(decisions.size());
    for (Result.Decision decision : decisions) {
      frame.addDouble(decision.seconds());
      frame.addDouble(decision.time());
      frame.add(decision.peers());
      Bytes.writeText(decision.reason(), frame);
    }
    ending.accumulators().share().write(frame);
    new SavedStatistics(ending.accumulators()).save(frame::addFrame);
    return frame;
  }

  public static PeerOutcome read(Frame frame, Plan plan) {
    FrameReader in = new FrameReader(frame);
    Totals totals = Totals.read(in);
    Stored stored = Stored.read(in);
    StopReason reason = StopReason.valueOf(Bytes.readText(in));
    double time = in.nextDouble();
    long digest = in.next();
    boolean random = in.next() == 1;
    Fault fault = readFault(in);
    List<Result.LpLoad> busiest = new ArrayList<>();
    for (long left = in.next(); left > 0; left--) {
      busiest.add(new Result.LpLoad((int) in.next(), "", in.next()));
    }
    List<Result.Decision> decisions = new ArrayList<>();
    for (long left = in.next(); left > 0; left--) {
      decisions.add(
          new Result.Decision(
              in.nextDouble(), in.nextDouble(), (int) in.next(), Bytes.readText(in)));
    }
    Accumulators accumulators = Accumulators.detached(plan.statistics(), LpShare.read(in));
    SavedStatistics saved = new SavedStatistics(accumulators);
    while (in.remaining() > 0) {
      saved.restore(in.nextPart());
    }
    return new PeerOutcome(
        new FinalState(reason, time, fault, digest, random, accumulators, busiest),
        totals,
        stored,
        decisions);
  }

  private static void writeFault(@Nullable Fault fault, Frame frame) {
    frame.add(fault == null ? 0 : 1);
    if (fault != null) {
      frame.addDouble(fault.time());
      frame.add(fault.rank());
      frame.add(fault.serial());
      Bytes.writeText(String.valueOf(fault.exception().getMessage()), frame);
      Bytes.writeText(Throwables.getStackTraceAsString(fault.exception()), frame);
    }
  }

  private static @Nullable Fault readFault(FrameReader in) {
    if (in.next() == 0) {
      return null;
    }
    return new Fault(
        in.nextDouble(),
        in.next(),
        in.next(),
        new SimulationException(
            Bytes.readText(in), new IllegalStateException("In the task: " + Bytes.readText(in))));
  }
}
