package dev.warpstep.internal.placement;

import dev.warpstep.Partition;
import dev.warpstep.internal.definition.Links;
import dev.warpstep.internal.random.SplitMixStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;

/** An assignment of LPs to peers. A peer may have none. */
public interface Placement {
  /** Places LPs in one of the standard ways. */
  static Placement of(Partition partition, int lps, Links links, int peers) {
    if (peers == 1 || (partition == Partition.GRAPH && links.size() == 0)) {
      return new BlockPlacement(lps, peers);
    }
    return switch (partition) {
      case BLOCK -> new BlockPlacement(lps, peers);
      case ROUND_ROBIN -> new TablePlacement(dealt(lps, peers), peers);
      case GRAPH ->
          new TablePlacement(new GraphPartitioner(peers).partition(Graph.of(lps, links)), peers);
      case RANDOM -> new TablePlacement(shuffled(dealt(lps, peers)), peers);
    };
  }

  /** Returns the peer that runs an LP. */
  int peerOf(int lp);

  /** Returns the LPs of one peer. */
  Share shareOf(int peer);

  private static int[] dealt(int lps, int peers) {
    return IntStream.range(0, lps).map(lp -> lp % peers).toArray();
  }

  private static int[] shuffled(int[] peerOfLp) {
    ArraySampler.shuffle(new SplitMixStream()::nextLong, peerOfLp);
    return peerOfLp;
  }
}
