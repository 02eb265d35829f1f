package dev.warpstep.internal.protocol;

import dev.warpstep.RunDescription;
import dev.warpstep.internal.kernel.Shard;

/** Finds the protocol of a parallel engine. */
public final class Protocols {
  private Protocols() {}

  /** Creates one peer's side of a run's protocol. */
  public static Protocol create(RunDescription run, Shard shard, Post post) {
    return switch (run.engine()) {
      case SYNC -> new BreathingTimeBuckets(shard, post, run.end());
      case ASYNC -> new TimeWarp(shard, post, optimism(run), run.end());
      case SEQUENTIAL -> throw new IllegalArgumentException("the sequential engine has no peers");
    };
  }

  private static Optimism optimism(RunDescription run) {
    if (run.optimism().isEmpty()) {
      return new TunedOptimism(run.peers());
    }
    double width = run.optimism().getAsDouble();
    return all -> width;
  }
}
