package dev.warpstep.models.internal.petri;

import java.util.Arrays;

/** Says which LP holds each place, or each transition, and where in its arrays. */
final class LpAssignment {
  private final int[] lps;
  private final int[] slots;
  private final int[][] members;

  LpAssignment(int[] lps, int lpCount) {
    this.lps = lps;
    slots = new int[lps.length];
    int[] sizes = new int[lpCount];
    Arrays.setAll(slots, node -> sizes[lps[node]]++);
    members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int node = 0; node < lps.length; node++) {
      members[lps[node]][slots[node]] = node;
    }
  }

  int lpOf(int node) {
    return lps[node];
  }

  int slotOf(int node) {
    return slots[node];
  }

  int[] at(int lp) {
    return members[lp];
  }

  int countAt(int lp) {
    return members[lp].length;
  }
}
