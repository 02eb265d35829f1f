package dev.warpstep.internal.run.adaptation;

import dev.warpstep.Result;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.protocol.gvt.Messenger;
import java.util.List;

/**
 * Decides, on peer 0, when LPs move and where to. It changes the speed of a run, never its result.
 */
public interface PlacementPolicy {
  /** What a policy asks of the peers. */
  enum Request {
    NOTHING,

    /** Count each LP's events afresh, for a move that may follow. */
    RECOUNT,

    /** Pause at GVT, and move the LPs. */
    MOVE
  }

  /** Hears that the peers begin to simulate with a placement, and of peer 0's part of it. */
  default void begin(long nanos, Placement placement, Shard shard) {}

  /** Hears of each superstep, whose statuses the messenger holds. */
  default void observe(Messenger messenger) {}

  /** Is asked whenever the run could pause, until it wants a move. */
  Request request(long nanos, Messenger messenger);

  /** Returns the new placement, given each LP's events since the recount, or zeros without one. */
  Placement place(Placement current, long[] recentEvents);

  /** Returns what it has decided about the number of peers. */
  default List<Result.Decision> decisions() {
    return List.of();
  }
}
