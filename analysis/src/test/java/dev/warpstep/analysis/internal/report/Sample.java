package dev.warpstep.analysis.internal.report;

import dev.warpstep.Engine;
import dev.warpstep.Exchange;
import dev.warpstep.Partition;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.StopReason;
import dev.warpstep.internal.storage.Folder;
import dev.warpstep.internal.store.RunFolder;
import dev.warpstep.internal.superstep.SuperstepCounts;
import dev.warpstep.internal.superstep.SuperstepKind;
import dev.warpstep.internal.superstep.SuperstepSink;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** A made-up run on one peer, whose time advances by an eighth in each superstep. */
final class Sample {
  private final Engine engine;
  private final long supersteps;
  private String model = "phold";
  private String digest = "abc";
  private long seed = 1;
  private double seconds = 1;
  private StopReason stopReason = StopReason.END_TIME;

  Sample(Engine engine, long supersteps) {
    this.engine = engine;
    this.supersteps = supersteps;
  }

  Sample model(String model) {
    this.model = model;
    return this;
  }

  Sample digest(String digest) {
    this.digest = digest;
    return this;
  }

  Sample seed(long seed) {
    this.seed = seed;
    return this;
  }

  Sample seconds(double seconds) {
    this.seconds = seconds;
    return this;
  }

  Sample stopReason(StopReason stopReason) {
    this.stopReason = stopReason;
    return this;
  }

  void storeIn(Folder folder) throws IOException {
    RunDescription run =
        new RunDescription(
            model,
            Map.of("density", "8"),
            16,
            engine,
            1,
            Exchange.DIRECT,
            Partition.BLOCK,
            OptionalDouble.empty(),
            seed,
            0,
            100);
    RunFolder stored = RunFolder.create(folder, run, false);
    if (engine != Engine.SEQUENTIAL) {
      writeTrace(stored);
    }
    long reductions = engine == Engine.SYNC ? supersteps / 2 : 0;
    stored.writeResult(
        new Result(
            run,
            digest,
            stopReason,
            100,
            new Result.Events(9000, 10000, 1000, 0, 0),
            new Result.Supersteps(supersteps - reductions, reductions, 0),
            0.625,
            new Result.Seconds(seconds, seconds + 1),
            Map.of(),
            List.of()));
  }

  private void writeTrace(RunFolder stored) throws IOException {
    SuperstepCounts counts = new SuperstepCounts();
    try (SuperstepSink trace = stored.trace(0)) {
      for (long number = 1; number <= supersteps; number++) {
        boolean reduction = engine == Engine.SYNC && number % 2 == 0;
        counts.kind = reduction ? SuperstepKind.MIN_REDUCTION : SuperstepKind.EVENT_PROCESSING;
        counts.time = number / 8.0;
        trace.accept(counts);
      }
    }
  }
}
