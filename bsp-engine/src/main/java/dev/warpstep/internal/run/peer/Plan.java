package dev.warpstep.internal.run.peer;

import dev.warpstep.Engine;
import dev.warpstep.Progress;
import dev.warpstep.RunDescription;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.shard.OutputSink;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.statistics.StatisticsPlan;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.protocol.NullMessageRules;
import dev.warpstep.internal.protocol.Protocols;
import dev.warpstep.internal.run.adaptation.Balancing;
import dev.warpstep.internal.run.adaptation.PeerChoice;
import dev.warpstep.internal.run.adaptation.PlacementPolicy;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * All that the peers of one leg of a run share. Without a leg they store nothing.
 *
 * @param placement where the LPs begin
 * @param warnings takes warnings, from any peer's thread
 * @param paced whether the peers keep near enough to GVT for a prompt pause
 */
public record Plan(
    RunDescription run,
    ModelSource model,
    Definition definition,
    StatisticsPlan statistics,
    Placement placement,
    @Nullable Leg leg,
    Consumer<Progress> listener,
    BooleanSupplier stopCondition,
    Consumer<String> warnings,
    NullMessageRules nullRules,
    boolean paced) {

  /** Returns the plan of a study, which counts the supersteps of the bare protocol. */
  public Plan forStudy(NullMessageRules rules) {
    return new Plan(
        run,
        model,
        definition,
        statistics,
        placement,
        leg,
        listener,
        stopCondition,
        warnings,
        rules,
        /* paced= */ false);
  }

  /** Returns where a run's LPs begin. */
  public static Placement firstPlacement(RunDescription run, Definition definition) {
    return Placement.of(
        run.partition(), run.lps(), definition.links(), run.tuning().adaptive() ? 1 : run.peers());
  }

  /** Returns whether one peer runs the LPs of a placement with no protocol between peers. */
  boolean runsAlone(Placement current) {
    return current.peers() == 1
        && (run.peers() > 1 || run.tuning().adaptive() || run.engine() == Engine.SEQUENTIAL);
  }

  Shard createShard(Placement current, int peer, OutputSink outputs) {
    return new Shard(
        definition, run, statistics, current.shareOf(peer), outputs, speculates(current));
  }

  boolean speculates(Placement current) {
    return !runsAlone(current) && !Protocols.isConservative(run.engine());
  }

  /**
   * Returns what moves the LPs, if the run's settings let them move.
   *
   * @param usablePeers says, on a thread of its own, how many peers up to a number would have a
   *     core
   */
  public @Nullable PlacementPolicy policy(IntUnaryOperator usablePeers) {
    PlacementPolicy balancing =
        run.tuning().balance() && run.peers() > 1 ? new Balancing(definition) : null;
    return run.tuning().adaptive()
        ? PeerChoice.of(run, definition, usablePeers, balancing)
        : balancing;
  }
}
