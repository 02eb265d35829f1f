package dev.warpstep.models.internal.circuit.netlist;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A circuit's signals, numbered in the order of their definition. It has no combinational loop. */
public final class Netlist {
  private final String[] names;
  private final GateType[] types;
  private final int[][] inputsOf;
  private final int[] inputs;
  private final int[] outputs;
  private final int[] order;

  public Netlist(List<Statement> statements, int[][] inputsOf, int[] outputs) {
    this.inputsOf = inputsOf;
    this.outputs = outputs;
    names = statements.stream().map(Statement::name).toArray(String[]::new);
    types = statements.stream().map(Statement::type).toArray(GateType[]::new);
    inputs = IntStream.range(0, types.length).filter(id -> types[id] == GateType.INPUT).toArray();
    order = EvaluationOrder.of(statements, inputsOf);
  }

  public int size() {
    return names.length;
  }

  public String name(int signal) {
    return names[signal];
  }

  public GateType type(int signal) {
    return types[signal];
  }

  public int[] inputsOf(int signal) {
    return inputsOf[signal];
  }

  /** Returns the primary inputs, in ascending order. */
  public int[] inputs() {
    return inputs;
  }

  /** Returns the primary outputs, in the file's order. */
  public int[] outputs() {
    return outputs;
  }

  /** Returns each signal's settled value while all inputs and flip-flops are 0. */
  public byte[] valuesAtRest() {
    byte[] values = new byte[size()];
    settle(values);
    return values;
  }

  /** Gives each gate the value that follows from those of the inputs and flip-flops. */
  void settle(byte[] values) {
    for (int gate : order) {
      int ones = 0;
      for (int input : inputsOf[gate]) {
        ones += values[input];
      }
      values[gate] = (byte) types[gate].output(ones, inputsOf[gate].length);
    }
  }

  /** Returns the latest time, from the start of a cycle, at which any signal can change. */
  public long longestPath(Delays delays) {
    long[] arrival = Arrays.stream(types).mapToLong(delays::of).toArray();
    for (int gate : order) {
      arrival[gate] +=
          Arrays.stream(inputsOf[gate]).mapToLong(input -> arrival[input]).max().orElseThrow();
    }
    return Arrays.stream(arrival).max().orElseThrow();
  }
}
