package dev.warpstep.models.internal.circuit.netlist;

import java.util.Arrays;

/** Turns a graph's edges round. */
public final class Fanout {
  private Fanout() {}

  /** Returns the readers of each node, once for every pin at which they read it. */
  public static int[][] of(int[][] inputsOf) {
    int[] counts = new int[inputsOf.length];
    Arrays.stream(inputsOf).flatMapToInt(Arrays::stream).forEach(input -> counts[input]++);
    int[][] readers = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int reader = inputsOf.length - 1; reader >= 0; reader--) {
      for (int input : inputsOf[reader]) {
        readers[input][--counts[input]] = reader;
      }
    }
    return readers;
  }
}
