package dev.warpstep.models.internal.circuit.netlist;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/** A function of any number of inputs, as the patterns for which it has one of its two values. */
public final class Cover implements LogicFunction {
  private final int words;
  private final long[] masksAndValues;
  private final long matched;

  private Cover(int words, long[] masksAndValues, long matched) {
    this.words = words;
    this.masksAndValues = masksAndValues;
    this.matched = matched;
  }

  @Override
  public long output(IntToLongFunction inputWords) {
    for (int start = 0; start < masksAndValues.length; start += 2 * words) {
      if (matches(start, inputWords)) {
        return matched;
      }
    }
    return 1 - matched;
  }

  private boolean matches(int start, IntToLongFunction inputWords) {
    for (int word = 0; word < words; word++) {
      int at = start + 2 * word;
      if ((inputWords.applyAsLong(word) & masksAndValues[at]) != masksAndValues[at + 1]) {
        return false;
      }
    }
    return true;
  }

  /** Collects a cover's patterns. */
  public static final class Builder {
    private final int words;
    private long[] masksAndValues = new long[0];
    private int length;

    public Builder(int inputs) {
      words = LogicFunction.words(inputs);
    }

    /** Adds a pattern, which has 0, 1 or - for each input. */
    public void add(String pattern) {
      if (length == masksAndValues.length) {
        masksAndValues = Arrays.copyOf(masksAndValues, 2 * Math.max(length, words));
      }
      for (int input = 0; input < pattern.length(); input++) {
        int at = length + 2 * (input / Long.SIZE);
        long bit = 1L << (input % Long.SIZE);
        masksAndValues[at] |= pattern.charAt(input) == '-' ? 0 : bit;
        masksAndValues[at + 1] |= pattern.charAt(input) == '1' ? bit : 0;
      }
      length += 2 * words;
    }

    public boolean isEmpty() {
      return length == 0;
    }

    /** Returns the function that has the given value just where a pattern matches. */
    public Cover build(long matched) {
      return new Cover(words, Arrays.copyOf(masksAndValues, length), matched);
    }
  }
}
