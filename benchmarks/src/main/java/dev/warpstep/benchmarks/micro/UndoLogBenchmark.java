package dev.warpstep.benchmarks.micro;

import dev.warpstep.Partition;
import dev.warpstep.Simulation;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.execution.DirectKernel;
import dev.warpstep.internal.kernel.execution.Observer;
import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.rollback.Router;
import dev.warpstep.internal.kernel.rollback.SpeculativeKernel;
import dev.warpstep.internal.kernel.shard.OutputSink;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.statistics.StatisticsPlan;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The time per event to run a superstep speculatively, and commit it, with or without a rollback.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Scribbler.LPS)
@SuppressWarnings("NullAway.Init") // JMH calls start first.
public class UndoLogBenchmark extends Microbenchmark {
  @Param({"0", "1", "4", "16"})
  public int writes;

  private final Instant gvt = new Instant();
  private Shard shard;
  private SpeculativeKernel kernel;

  @Setup
  public void start() {
    PreparedSimulation prepared =
        PreparedSimulation.of(
            Simulation.of("scribbler", setup -> Scribbler.of(setup, writes))
                .peers(1)
                .end(Double.MAX_VALUE));
    Definition definition = prepared.definition();
    LpShare all = Placement.of(Partition.BLOCK, Scribbler.LPS, definition.links(), 1).shareOf(0);
    shard =
        new Shard(
            definition,
            prepared.run(),
            StatisticsPlan.of(definition, prepared.run(), true),
            all,
            OutputSink.DISCARD,
            true);
    NoOtherPeer nowhere = new NoOtherPeer();
    DirectKernel direct = new DirectKernel(shard, nowhere::send, Observer.NONE, null);
    direct.start();
    kernel = new SpeculativeKernel(shard, direct, nowhere, (superstep, count) -> {});
  }

  @Benchmark
  public void processAndCommit() {
    processSuperstep();
    commitAllProcessed();
  }

  /** Time must move on, or the cancelled events would pile up in the pending set. */
  @Benchmark
  public void processRollBackAndRedo() {
    processSuperstep();
    kernel.rollBackAll();
    processAndCommit();
  }

  private void processSuperstep() {
    kernel.beginSuperstep(gvt, Long.MAX_VALUE);
    for (int i = 0; i < Scribbler.LPS; i++) {
      kernel.process(kernel.next());
    }
    kernel.endSuperstep();
  }

  private void commitAllProcessed() {
    gvt.reset();
    gvt.lowerTo(shard.events(), kernel.next());
    kernel.commit(gvt);
  }

  private static final class NoOtherPeer implements Router {
    @Override
    public void send(int event) {
      throw new AssertionError("there is no other peer");
    }

    @Override
    public void retract(int event, double sendTime) {
      send(event);
    }

    @Override
    public void confirm(int event) {
      send(event);
    }
  }
}
