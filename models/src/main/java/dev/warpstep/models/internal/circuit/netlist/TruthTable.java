package dev.warpstep.models.internal.circuit.netlist;

import java.math.BigInteger;
import java.util.function.IntToLongFunction;

/** A function whose output is bit n of a number, where the inputs spell n, lowest bit first. */
public record TruthTable(BigInteger bits) implements LogicFunction {
  public static final int MOST_INPUTS = 16;
  public static final TruthTable ZERO = of(0);
  public static final TruthTable ONE = of(1);

  public static TruthTable of(long bits) {
    return new TruthTable(BigInteger.valueOf(bits));
  }

  @Override
  public long output(IntToLongFunction inputWords) {
    return bits.testBit((int) inputWords.applyAsLong(0)) ? 1 : 0;
  }
}
