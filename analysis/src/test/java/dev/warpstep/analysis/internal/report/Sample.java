package dev.warpstep.analysis.internal.report;

import dev.warpstep.Engine;
import dev.warpstep.Exchange;
import dev.warpstep.Metric;
import dev.warpstep.Partition;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.StopReason;
import dev.warpstep.Tuning;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.Destination;
import dev.warpstep.internal.files.result.ResultKind;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.files.trace.TraceWriter;
import dev.warpstep.internal.kernel.superstep.SuperstepCounts;
import dev.warpstep.internal.kernel.superstep.SuperstepKind;
import dev.warpstep.internal.kernel.superstep.SuperstepSink;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * A made-up run whose time advances by an eighth in each superstep. In each, peer p processes p + 4
 * events, rolls back 2, sends 1 anti-message, computes for 1 ms and waits for 3.
 */
final class Sample {
  private final Engine engine;
  private final long supersteps;
  private String model = "phold";
  private String digest = "abc";
  private int peers = 1;
  private Map<String, Metric> metrics = Map.of();
  private List<Result.LpLoad> busiestLps = List.of();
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

  Sample peers(int peers) {
    this.peers = peers;
    return this;
  }

  Sample metrics(Map<String, Metric> metrics) {
    this.metrics = metrics;
    return this;
  }

  Sample busiestLps(Result.LpLoad... busiestLps) {
    this.busiestLps = List.of(busiestLps);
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
            peers,
            Exchange.DIRECT,
            Partition.BLOCK,
            OptionalDouble.empty(),
            new Tuning(false, false, 0, 0),
            seed,
            0,
            100);
    try (Destination claimed = Destination.claim(folder, ResultKind.RUN, false)) {
      store(new RunFolder(claimed), run);
    }
  }

  private void store(RunFolder stored, RunDescription run) throws IOException {
    Folder leg = stored.beginLeg(run);
    if (engine != Engine.SEQUENTIAL) {
      for (int peer = 0; peer < peers; peer++) {
        writeTrace(leg, peer);
      }
    }
    long reductions = engine == Engine.SYNC ? supersteps / 2 : 0;
    stored.writeResult(
        new Result(
            run,
            digest,
            stopReason,
            100,
            new Result.Events(9000, 10000, 1000, 0, 0, 0),
            new Result.Supersteps(supersteps - reductions, reductions, 0),
            Map.of(),
            0.625,
            new Result.Seconds(seconds, seconds + 1),
            metrics,
            busiestLps,
            List.of()));
  }

  private void writeTrace(Folder leg, int peer) throws IOException {
    SuperstepCounts counts = new SuperstepCounts();
    counts.processed = peer + 4L;
    counts.rolledBack = 2;
    counts.antiMessages = 1;
    counts.computeNanos = 1_000_000;
    counts.waitNanos = 3_000_000;
    try (SuperstepSink trace = TraceWriter.create(leg, peer, peers)) {
      for (long number = 1; number <= supersteps; number++) {
        boolean reduction = engine == Engine.SYNC && number % 2 == 0;
        counts.kind = reduction ? SuperstepKind.MIN_REDUCTION : SuperstepKind.EVENT_PROCESSING;
        counts.time = number / 8.0;
        trace.accept(counts);
      }
    }
  }
}
