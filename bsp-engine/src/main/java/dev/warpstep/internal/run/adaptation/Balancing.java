package dev.warpstep.internal.run.adaptation;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import dev.warpstep.internal.kernel.placement.LoadBalancer;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.protocol.gvt.Messenger;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Moves LPs away from the peer that the others wait for. It waits until the imbalance has cost
 * several times what a move would, so moves that prove useless add little to a loss that was there
 * anyway. A load that keeps running away from the borders is not chased for ever: the LPs are then
 * dealt out in small pieces.
 */
public final class Balancing implements PlacementPolicy {
  private static final long PERIOD_NANOS = 30_000_000;
  private static final int LEAST_SUPERSTEPS = 4;

  /** The busiest peer may exceed the mean by this share, which cores differ by anyway. */
  private static final double TOLERANCE = 0.15;

  /**
   * A move costs this much beyond its pause: cold caches, and a window that must be tuned again.
   */
  private static final long SETTLING_NANOS = 5_000_000;

  /** A core that is slow now is often fast again a second later. */
  private static final double LEAST_RELUCTANCE = 3;

  /**
   * So many moves in a row, each this soon after the last and for uneven counts of events, are a
   * chase.
   */
  private static final int CHASE = 2;

  private static final long SOON_NANOS = 2_000_000_000;
  private static final int FIRST_PIECES_PER_PEER = 32;
  private static final int FEWEST_LPS_PER_PIECE = 4;

  private final Supplier<LoadBalancer> balancer;
  private long epochStart;
  private int chasingMoves;
  private int piecesPerPeer = FIRST_PIECES_PER_PEER;
  private PeerLoads loads = new PeerLoads(0);
  private double[] nanosPerEvent = {};
  private long periodStart;
  private long moveStart;
  private long moveNanos;
  private boolean moving;
  private boolean recounted;
  private double lostNanos;

  /** How many times its cost the next move must be worth. It grows when one changes nothing. */
  private double reluctance = LEAST_RELUCTANCE;

  /** Takes the model's links. */
  public Balancing(Definition model) {
    balancer = Suppliers.memoize(() -> new LoadBalancer(model.lps(), model.links()));
  }

  @Override
  public void begin(long nanos, Placement placement, Shard shard) {
    moveNanos = moving ? nanos - moveStart : MoveCost.nanos(shard);
    loads = new PeerLoads(placement.peers());
    periodStart = nanos;
    epochStart = nanos;
    moving = false;
    recounted = false;
    lostNanos = 0;
  }

  @Override
  public void observe(Messenger messenger) {
    loads.add(messenger);
  }

  @Override
  public Request request(long nanos, Messenger messenger) {
    if (nanos - periodStart < PERIOD_NANOS || loads.supersteps() < LEAST_SUPERSTEPS) {
      return Request.NOTHING;
    }
    double[] busy = loads.usefulNanos();
    nanosPerEvent = loads.nanosPerEvent();
    loads.restart();
    periodStart = nanos;
    double excess = Doubles.max(busy) - (1 + TOLERANCE) * Arrays.stream(busy).average().orElse(0);
    lostNanos = Math.max(0, lostNanos + excess);
    if (excess <= 0 || lostNanos < reluctance * (double) (moveNanos + SETTLING_NANOS)) {
      recounted = false;
      return Request.NOTHING;
    } else if (!recounted) {
      recounted = true;
      return Request.RECOUNT;
    }
    moving = true;
    moveStart = nanos;
    return Request.MOVE;
  }

  @Override
  public Placement place(Placement current, long[] recentEvents) {
    double[] costs = new double[current.lps()];
    Arrays.setAll(costs, lp -> Math.max(0, recentEvents[lp]) * nanosPerEvent[current.peerOf(lp)]);
    Placement next = balancer.get().balanced(current, costs);
    boolean helps = (1 + TOLERANCE / 2) * next.greatestLoad(costs) < current.greatestLoad(costs);
    reluctance = helps ? LEAST_RELUCTANCE : 4 * reluctance;
    boolean chases =
        helps && moveStart - epochStart < SOON_NANOS && isUneven(current, recentEvents);
    chasingMoves = chases ? chasingMoves + 1 : 0;
    if (chasingMoves >= CHASE
        && (long) FEWEST_LPS_PER_PIECE * piecesPerPeer * current.peers() <= current.lps()) {
      next = balancer.get().scattered(current.peers(), piecesPerPeer);
      piecesPerPeer *= 4;
      chasingMoves = 0;
    }
    return helps ? next : current;
  }

  private static boolean isUneven(Placement placement, long[] events) {
    double[] counts = Arrays.stream(events).asDoubleStream().toArray();
    return placement.greatestLoad(counts) * placement.peers()
        > (1 + 2 * TOLERANCE) * Arrays.stream(counts).sum();
  }
}
