package dev.warpstep.contract;

import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.protocol.gvt.Messenger;
import dev.warpstep.internal.run.adaptation.PlacementPolicy;
import java.util.SplittableRandom;

/** Moves the LPs to random peers, of a random number, at random supersteps. */
final class RandomMoves implements PlacementPolicy {
  private final SplittableRandom random;
  private final int mostPeers;
  private final int rarity;

  /** Moves in about one of {@code rarity} supersteps that allow it. */
  RandomMoves(long seed, int mostPeers, int rarity) {
    random = new SplittableRandom(seed);
    this.mostPeers = mostPeers;
    this.rarity = rarity;
  }

  @Override
  public Request request(long nanos, Messenger messenger) {
    int draw = random.nextInt(rarity);
    return draw == 0 ? Request.MOVE : draw == 1 ? Request.RECOUNT : Request.NOTHING;
  }

  @Override
  public Placement place(Placement current, long[] recentEvents) {
    int peers = 1 + random.nextInt(mostPeers);
    return Placement.of(random.ints(current.lps(), 0, peers).toArray(), peers);
  }
}
