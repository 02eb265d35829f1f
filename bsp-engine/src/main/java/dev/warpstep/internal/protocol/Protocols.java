package dev.warpstep.internal.protocol;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.RunDescription;
import dev.warpstep.internal.kernel.execution.DirectKernel;
import dev.warpstep.internal.kernel.execution.Promises;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.protocol.gvt.Messenger;
import dev.warpstep.internal.protocol.limit.SuperstepLimits;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the protocol of a parallel engine, and knows what each needs. */
public final class Protocols {
  private Protocols() {}

  /** Returns whether the engine processes only safe events, and so relies on lookahead. */
  public static boolean isConservative(Engine engine) {
    return engine == Engine.WINDOW || engine == Engine.NULL_MESSAGE;
  }

  /** Refuses a model that the engine cannot run. */
  public static void requireSuitable(Engine engine, Definition model) {
    if (engine == Engine.WINDOW
        && !model.lookahead().promised()
        && model.lookahead().least() == 0) {
      throw new InvalidInputException(
          "The window engine needs lookahead between all LPs, and this model may send with no delay; use async, sync or null-message.");
    }
  }

  /** Creates one peer's side of a run's protocol. A conservative one needs the promises. */
  public static Protocol create(
      RunDescription run,
      Shard shard,
      Messenger messenger,
      DirectKernel direct,
      @Nullable Promises promises,
      Placement placement,
      SuperstepLimits limits,
      NullMessageRules nullRules) {
    return switch (run.engine()) {
      case SYNC -> new BreathingTimeBuckets(shard, messenger, direct, run.tuning(), limits);
      case ASYNC ->
          new TimeWarp(shard, messenger, direct, optimism(run, shard), run.tuning(), limits);
      case BREATHING -> new BreathingTimeWarp(shard, messenger, direct, run.tuning(), limits);
      case WINDOW ->
          new ConservativeWindow(
              shard, messenger, direct, Objects.requireNonNull(promises), placement, run, limits);
      case NULL_MESSAGE ->
          new NullMessages(
              shard,
              messenger,
              direct,
              Objects.requireNonNull(promises),
              placement,
              run,
              limits,
              nullRules);
      case SEQUENTIAL -> throw new IllegalArgumentException("the sequential engine has no peers");
    };
  }

  private static Optimism optimism(RunDescription run, Shard shard) {
    if (run.optimism().isEmpty()) {
      return new TunedOptimism(run.peers(), shard.lookahead());
    }
    double width = run.optimism().getAsDouble();
    return all -> width;
  }
}
