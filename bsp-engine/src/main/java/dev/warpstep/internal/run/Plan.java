package dev.warpstep.internal.run;

import dev.warpstep.Progress;
import dev.warpstep.RunDescription;
import dev.warpstep.internal.definition.Definition;
import dev.warpstep.internal.kernel.Shard;
import dev.warpstep.internal.output.OutputSink;
import dev.warpstep.internal.placement.Placement;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All that the peers of one leg of a run share. Without a leg they store nothing. */
record Plan(
    RunDescription run,
    ModelSource model,
    Definition definition,
    Placement placement,
    @Nullable Leg leg,
    Consumer<Progress> listener,
    BooleanSupplier stopCondition) {

  Shard createShard(int peer, OutputSink outputs, boolean speculative) {
    return new Shard(definition, run, placement.shareOf(peer), outputs, speculative);
  }
}
