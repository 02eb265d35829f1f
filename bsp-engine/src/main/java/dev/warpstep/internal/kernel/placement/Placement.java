package dev.warpstep.internal.kernel.placement;

import com.google.common.primitives.Doubles;
import dev.warpstep.Partition;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.model.declaration.Links;
import dev.warpstep.internal.model.random.SplitMixStream;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.jspecify.annotations.Nullable;

/**
 * An assignment of LPs to peers. A peer may have none. The LPs are ranked by peer and then by id,
 * so that each peer has a range of ranks; where ranks equal ids, as in blocks, it needs no table.
 */
public final class Placement {
  private static final double NEGLIGIBLE = 0.015;

  /** For each peer its first rank, and then the number of LPs. */
  private final int[] firstRanks;

  private final int @Nullable [] rankOfLp;
  private final int @Nullable [] lpOfRank;

  private Placement(int[] firstRanks, int @Nullable [] rankOfLp, int @Nullable [] lpOfRank) {
    this.firstRanks = firstRanks;
    this.rankOfLp = rankOfLp;
    this.lpOfRank = lpOfRank;
  }

  /** Places LPs in one of the standard ways. */
  public static Placement of(Partition partition, int lps, Links links, int peers) {
    if (peers == 1 || (partition == Partition.GRAPH && links.size() == 0)) {
      return blocks(lps, peers);
    }
    return switch (partition) {
      case BLOCK -> blocks(lps, peers);
      case ROUND_ROBIN -> of(dealt(lps, peers), peers);
      case GRAPH ->
          blocks(lps, peers).suits(links)
              ? blocks(lps, peers)
              : of(new GraphPartitioner(peers).partition(Graph.of(lps, links)), peers);
      case RANDOM -> of(shuffled(dealt(lps, peers)), peers);
    };
  }

  /** Places each LP on the given peer. */
  public static Placement of(int[] peerOfLp, int peers) {
    int[] firstRanks = new int[peers + 1];
    boolean ascending = true;
    for (int lp = 0; lp < peerOfLp.length; lp++) {
      firstRanks[peerOfLp[lp] + 1]++;
      ascending &= lp == 0 || peerOfLp[lp - 1] <= peerOfLp[lp];
    }
    for (int peer = 0; peer < peers; peer++) {
      firstRanks[peer + 1] += firstRanks[peer];
    }
    if (ascending) {
      return new Placement(firstRanks, null, null);
    }
    int[] nextRanks = firstRanks.clone();
    int[] rankOfLp = new int[peerOfLp.length];
    int[] lpOfRank = new int[peerOfLp.length];
    for (int lp = 0; lp < peerOfLp.length; lp++) {
      rankOfLp[lp] = nextRanks[peerOfLp[lp]]++;
      lpOfRank[rankOfLp[lp]] = lp;
    }
    return new Placement(firstRanks, rankOfLp, lpOfRank);
  }

  /** Reads what {@link #write} appended. */
  public static Placement read(FrameReader in) {
    int peers = (int) in.next();
    int[] peerOfLp = new int[(int) in.next()];
    for (int first = 0; first < peerOfLp.length; ) {
      long run = in.next();
      int end = (int) run;
      Arrays.fill(peerOfLp, first, end, (int) (run >>> Integer.SIZE));
      first = end;
    }
    return of(peerOfLp, peers);
  }

  /** Appends the placement as runs of consecutive LPs on one peer. */
  public void write(Frame frame) {
    frame.add(peers());
    frame.add(lps());
    for (int lp = 0; lp < lps(); lp++) {
      if (lp + 1 == lps() || peerOf(lp + 1) != peerOf(lp)) {
        frame.add((long) peerOf(lp) << Integer.SIZE | (lp + 1));
      }
    }
  }

  /** Returns the number of LPs. */
  public int lps() {
    return firstRanks[peers()];
  }

  /** Returns the number of peers in use. Any further ones of the job have no LP. */
  public int peers() {
    return firstRanks.length - 1;
  }

  /** Returns the peer that runs an LP. */
  public int peerOf(int lp) {
    int rank = rankOfLp == null ? lp : rankOfLp[lp];
    int peer = 0;
    for (int candidates = peers(); candidates > 1; candidates -= candidates / 2) {
      peer += firstRanks[peer + candidates / 2] <= rank ? candidates / 2 : 0;
    }
    return peer;
  }

  /** Returns the LPs of one peer. */
  public LpShare shareOf(int peer) {
    int first = firstRanks[Math.min(peer, peers())];
    return new LpShare(first, firstRanks[Math.min(peer + 1, peers())] - first, rankOfLp, lpOfRank);
  }

  /** Returns the greatest sum of costs that one peer has. */
  public double greatestLoad(double[] costOfLp) {
    double[] loads = new double[peers()];
    for (int lp = 0; lp < lps(); lp++) {
      loads[peerOf(lp)] += costOfLp[lp];
    }
    return Doubles.max(loads);
  }

  /** Gives each peer an equal range of ids. */
  public static Placement blocks(int lps, int peers) {
    int[] firstRanks = new int[peers + 1];
    Arrays.setAll(firstRanks, peer -> (int) (((long) peer * lps + peers - 1) / peers));
    return new Placement(firstRanks, null, null);
  }

  /**
   * Returns whether so little traffic crosses, and it arrives so evenly, that no partition is worth
   * finding.
   */
  private boolean suits(Links links) {
    double[] arriving = new double[peers()];
    double crossing = 0;
    for (int link = 0; link < links.size(); link++) {
      int target = peerOf(links.target(link));
      arriving[target] += links.weight(link);
      crossing += target == peerOf(links.source(link)) ? 0 : links.weight(link);
    }
    double all = DoubleStream.of(arriving).sum();
    return crossing < NEGLIGIBLE * all && Doubles.max(arriving) * peers() < (1 + NEGLIGIBLE) * all;
  }

  private static int[] dealt(int lps, int peers) {
    return IntStream.range(0, lps).map(lp -> lp % peers).toArray();
  }

  private static int[] shuffled(int[] peerOfLp) {
    ArraySampler.shuffle(new SplitMixStream()::nextLong, peerOfLp);
    return peerOfLp;
  }
}
