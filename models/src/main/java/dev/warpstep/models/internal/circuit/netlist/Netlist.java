package dev.warpstep.models.internal.circuit.netlist;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A circuit's signals, numbered in the order of their definition. It has no combinational loop. */
public final class Netlist {
  private final String[] names;
  private final GateType[] types;
  private final @Nullable LogicFunction[] functions;
  private final byte[] initialValues;
  private final int[][] inputsOf;
  private final int[] inputs;
  private final int[] outputs;
  private final int[] order;

  Netlist(List<Statement> statements, int[][] inputsOf, int[] outputs) {
    this.inputsOf = inputsOf;
    this.outputs = outputs;
    names = statements.stream().map(Statement::name).toArray(String[]::new);
    types = statements.stream().map(Statement::type).toArray(GateType[]::new);
    functions = new LogicFunction[types.length];
    initialValues = new byte[types.length];
    for (int signal = 0; signal < types.length; signal++) {
      functions[signal] = statements.get(signal).function();
      initialValues[signal] = (byte) (statements.get(signal).startsHigh() ? 1 : 0);
    }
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

  public LogicFunction function(int lut) {
    return Objects.requireNonNull(functions[lut]);
  }

  public boolean hasLuts() {
    return Arrays.asList(types).contains(GateType.LUT);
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

  /** Returns each signal's settled value while inputs are 0 and flip-flops as they start. */
  public byte[] valuesAtRest() {
    byte[] values = initialValues.clone();
    settle(values);
    return values;
  }

  /** Gives each gate the value that follows from those of the inputs and flip-flops. */
  void settle(byte[] values) {
    for (int gate : order) {
      values[gate] = output(gate, values);
    }
  }

  /** Returns a combinational gate's output when the signals have the given values. */
  public byte output(int gate, byte[] values) {
    if (types[gate] == GateType.LUT) {
      return (byte) function(gate).output(word -> inputWord(inputsOf[gate], word, values));
    }
    int ones = 0;
    for (int input : inputsOf[gate]) {
      ones += values[input];
    }
    return (byte) types[gate].output(ones, inputsOf[gate].length);
  }

  private static long inputWord(int[] inputs, int word, byte[] values) {
    int first = word * Long.SIZE;
    long bits = 0;
    for (int pin = Math.min(inputs.length, first + Long.SIZE) - 1; pin >= first; pin--) {
      bits = (bits << 1) | values[inputs[pin]];
    }
    return bits;
  }

  /** Returns the latest time, from the start of a cycle, at which any signal can change. */
  public long longestPath(Delays delays) {
    long[] arrival = Arrays.stream(types).mapToLong(delays::of).toArray();
    for (int gate : order) {
      long delay = arrival[gate];
      // A constant never changes.
      arrival[gate] =
          Arrays.stream(inputsOf[gate]).mapToLong(input -> arrival[input] + delay).max().orElse(0);
    }
    return Arrays.stream(arrival).max().orElseThrow();
  }
}
