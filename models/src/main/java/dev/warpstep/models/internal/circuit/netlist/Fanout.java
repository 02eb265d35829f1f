package dev.warpstep.models.internal.circuit.netlist;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** Turns a graph's edges round. */
public final class Fanout {
  private Fanout() {}

  /** Returns the readers of each node, once for every pin at which they read it. */
  public static int[][] of(int[][] inputsOf) {
    return collect(inputsOf, (reader, pin) -> reader);
  }

  /** Returns the numbers of those pins, in the same order. */
  public static int[][] pins(int[][] inputsOf) {
    return collect(inputsOf, (reader, pin) -> pin);
  }

  private static int[][] collect(int[][] inputsOf, IntBinaryOperator entry) {
    int[] counts = new int[inputsOf.length];
    Arrays.stream(inputsOf).flatMapToInt(Arrays::stream).forEach(input -> counts[input]++);
    int[][] readers = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int reader = inputsOf.length - 1; reader >= 0; reader--) {
      for (int pin = 0; pin < inputsOf[reader].length; pin++) {
        int input = inputsOf[reader][pin];
        readers[input][--counts[input]] = entry.applyAsInt(reader, pin);
      }
    }
    return readers;
  }
}
