package dev.warpstep.internal.placement;

import java.util.Arrays;

/** Any assignment, looked up in tables that all peers share. */
final class TablePlacement implements Placement {
  private final int[] peerOfLp;
  private final int[] indexOfLp;
  private final int[][] lpsOfPeer;

  TablePlacement(int[] peerOfLp, int peers) {
    this.peerOfLp = peerOfLp;
    indexOfLp = new int[peerOfLp.length];
    int[] sizes = new int[peers];
    for (int lp = 0; lp < peerOfLp.length; lp++) {
      indexOfLp[lp] = sizes[peerOfLp[lp]]++;
    }
    lpsOfPeer = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int lp = 0; lp < peerOfLp.length; lp++) {
      lpsOfPeer[peerOfLp[lp]][indexOfLp[lp]] = lp;
    }
  }

  @Override
  public int peerOf(int lp) {
    return peerOfLp[lp];
  }

  @Override
  public Share shareOf(int peer) {
    int[] lps = lpsOfPeer[peer];
    return new Share() {
      @Override
      public int size() {
        return lps.length;
      }

      @Override
      public int lp(int index) {
        return lps[index];
      }

      @Override
      public boolean contains(int lp) {
        return peerOfLp[lp] == peer;
      }

      @Override
      public int indexOf(int lp) {
        return indexOfLp[lp];
      }
    };
  }
}
