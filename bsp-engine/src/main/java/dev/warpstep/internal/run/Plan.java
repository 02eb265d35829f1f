package dev.warpstep.internal.run;

import dev.warpstep.Progress;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.definition.Definition;
import dev.warpstep.internal.kernel.Shard;
import dev.warpstep.internal.output.OutputFiles;
import dev.warpstep.internal.output.OutputSink;
import dev.warpstep.internal.placement.Placement;
import dev.warpstep.internal.store.RunFolder;
import dev.warpstep.internal.superstep.SuperstepSink;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All that the peers of one run share. */
record Plan(
    RunDescription run,
    Definition definition,
    Placement placement,
    @Nullable RunFolder folder,
    Consumer<Progress> listener,
    BooleanSupplier stopCondition,
    long beganNanos) {

  /** A way to run all peers to their end. */
  interface Driver {
    List<PeerOutcome> runPeers() throws IOException;
  }

  /** Runs the peers, merges their outcomes and stores the result. */
  Result execute(Driver driver) {
    try {
      List<PeerOutcome> outcomes = driver.runPeers();
      Result result = new ResultMerger(this, outcomes).merge();
      if (folder != null) {
        OutputFiles.merge(folder.folder(), definition.outputs(), run.peers());
        folder.writeResult(result);
      }
      return result;
    } catch (IOException | UncheckedIOException e) {
      throw new SimulationException("The run's files could not be written: " + e.getMessage(), e);
    }
  }

  SuperstepSink openTrace(int peer) throws IOException {
    return folder == null ? superstep -> {} : folder.trace(peer);
  }

  OutputSink openOutputs(int peer) throws IOException {
    return folder == null
        ? OutputSink.DISCARD
        : OutputFiles.sink(folder.folder(), definition.outputs(), peer);
  }

  Shard createShard(int peer, OutputSink outputs, boolean speculative) {
    return new Shard(definition, run, placement.shareOf(peer), outputs, speculative);
  }
}
