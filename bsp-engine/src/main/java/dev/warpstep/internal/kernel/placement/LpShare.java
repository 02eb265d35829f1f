package dev.warpstep.internal.kernel.placement;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The LPs of one peer, indexed from 0 in the order of their ids. */
public final class LpShare {
  private final int firstRank;
  private final int size;
  private final int @Nullable [] rankOfLp;
  private final int @Nullable [] lpOfRank;

  LpShare(int firstRank, int size, int @Nullable [] rankOfLp, int @Nullable [] lpOfRank) {
    this.firstRank = firstRank;
    this.size = size;
    this.rankOfLp = rankOfLp;
    this.lpOfRank = lpOfRank;
  }

  /** Reads what {@link #write} appended. */
  public static LpShare read(FrameReader in) {
    int[] lps = new int[(int) in.next()];
    Arrays.setAll(lps, index -> (int) in.next());
    return new LpShare(0, lps.length, null, lps);
  }

  /** Appends the LPs' ids. */
  public void write(Frame frame) {
    frame.add(size);
    IntStream.range(0, size).map(this::lp).forEach(frame::add);
  }

  /** Returns the number of LPs. */
  public int size() {
    return size;
  }

  /** Returns the id of the LP at an index. */
  public int lp(int index) {
    return lpOfRank == null ? firstRank + index : lpOfRank[firstRank + index];
  }

  /** Returns whether the LP runs on this peer. */
  public boolean contains(int lp) {
    int index = indexOf(lp);
    return index >= 0 && index < size;
  }

  /** Returns the index of an LP that runs on this peer. */
  public int indexOf(int lp) {
    if (lpOfRank == null) {
      return lp - firstRank;
    }
    // The client holds every peer's share at once, and so has no table for each.
    return rankOfLp == null ? Arrays.binarySearch(lpOfRank, lp) : rankOfLp[lp] - firstRank;
  }
}
