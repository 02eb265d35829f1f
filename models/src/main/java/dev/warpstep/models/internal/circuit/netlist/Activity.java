package dev.warpstep.models.internal.circuit.netlist;

import java.util.Arrays;
import java.util.Random;

/**
 * Guesses how busy each signal will be, so that the partition can balance events and not gates. In
 * a large circuit most signals hardly ever change.
 */
public final class Activity {
  private static final int CYCLES = 100;

  private Activity() {}

  /** Returns each signal's changes in a cycle, over some with random inputs and no delays. */
  public static double[] of(Netlist netlist) {
    Random random = new Random(1);
    double[] changes = new double[netlist.size()];
    // No signal is taken to be idle for good.
    Arrays.fill(changes, 0.1 / CYCLES);
    byte[] values = netlist.valuesAtRest();
    for (int cycle = 0; cycle < CYCLES; cycle++) {
      byte[] next = nextCycle(netlist, values, random);
      countChanges(values, next, changes);
      values = next;
    }
    return changes;
  }

  private static byte[] nextCycle(Netlist netlist, byte[] values, Random random) {
    byte[] next = new byte[values.length];
    for (int signal = 0; signal < next.length; signal++) {
      if (netlist.type(signal) == GateType.INPUT) {
        next[signal] = (byte) random.nextInt(2);
      } else if (netlist.type(signal) == GateType.DFF) {
        next[signal] = values[netlist.inputsOf(signal)[0]];
      }
    }
    netlist.settle(next);
    return next;
  }

  private static void countChanges(byte[] before, byte[] after, double[] changes) {
    for (int signal = 0; signal < changes.length; signal++) {
      changes[signal] += (double) (before[signal] ^ after[signal]) / CYCLES;
    }
  }
}
