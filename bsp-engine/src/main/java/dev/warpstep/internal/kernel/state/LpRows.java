package dev.warpstep.internal.kernel.state;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.model.random.Hashes;
import java.util.IntSummaryStatistics;
import java.util.LongSummaryStatistics;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fixed-size state of a peer's LPs. An LP's words are adjacent, so an event touches few cache
 * lines: what the engine keeps for it; the model's scalars; under speculation, the way into its
 * history; and the sums of its statistics in the open batch. The scalars of its kind lie before all
 * that, in falling order. A row is named by the index of the engine's first word.
 */
public final class LpRows {
  private static final int RANDOM = 0;
  private static final int SERIAL = 1;
  private static final int DIGEST = 2;
  private static final int EVENTS = 3;
  private static final int SCALARS = 4;
  private static final int HISTORY_WORDS = 2;
  private static final int CELL_WORDS = 2;
  private static final int WIDEST_SAVED_WHOLE = 24;
  private static final long HIGH_HALF = -1L << Integer.SIZE;

  /** Kinds with no more scalars than this get rows of one width, which are quicker. */
  private static final int MOST_PADDING = 4;

  private final long[] words;
  private final int savedWords;

  /** The words before each row, if that is the same for all. */
  private final int lead;

  private final int savedLead;
  private final int batchWord;

  private final int lastTouchedWord;

  /** The width of all rows, unless they differ and {@link #rowOfLp} says where each begins. */
  private final int width;

  private final int @Nullable [] rowOfLp;

  /** Creates rows of zeros, given each LP's number of statistics and of its kind's scalars. */
  public LpRows(
      int lps,
      int scalars,
      boolean speculative,
      IntUnaryOperator cellsOfLp,
      IntUnaryOperator kindScalarsOfLp) {
    savedWords = SCALARS + scalars;
    batchWord = savedWords + (speculative ? HISTORY_WORDS : 0);

    IntSummaryStatistics leads = IntStream.range(0, lps).map(kindScalarsOfLp).summaryStatistics();
    boolean padded = lps == 0 || leads.getMax() - leads.getMin() <= MOST_PADDING;
    lead = padded ? Math.max(0, leads.getMax()) : 0;
    IntUnaryOperator leadOf = padded ? local -> lead : kindScalarsOfLp;
    IntUnaryOperator widthOf =
        local -> leadOf.applyAsInt(local) + widthWith(cellsOfLp.applyAsInt(local));
    LongSummaryStatistics widths =
        IntStream.range(0, lps).map(widthOf).asLongStream().summaryStatistics();
    if (widths.getSum() > Integer.MAX_VALUE - 8) {
      throw new OutOfMemoryError("one peer's LPs exceed the largest Java array");
    }
    words = new long[(int) widths.getSum()];
    width = (int) Math.max(0, widths.getMax());
    rowOfLp = widths.getMin() < width || !padded ? startsOf(lps, widthOf, leadOf) : null;
    lastTouchedWord = (areSavedWhole() ? width - lead : batchWord) - 1;
    savedLead = areSavedWhole() ? lead : 0;
  }

  private int widthWith(int cells) {
    return cells == 0 ? batchWord : batchWord + 1 + CELL_WORDS * cells;
  }

  /** Lays blocks out side by side, and returns for each the index that follows its lead. */
  static int[] startsOf(int lps, IntUnaryOperator widthOf, IntUnaryOperator leadOf) {
    int[] starts = new int[lps];
    for (int local = 0, next = 0; local < lps; next += widthOf.applyAsInt(local++)) {
      starts[local] = next + leadOf.applyAsInt(local);
    }
    return starts;
  }

  /** Returns the memory that the rows take. */
  public long bytes() {
    return (long) Long.BYTES * words.length;
  }

  /**
   * Reads both ends of a short row, or of the state in a long one. They may lie on different cache
   * lines.
   */
  public long touch(int row) {
    return words[row] + words[row + lastTouchedWord];
  }

  /** Returns the row of the LP at an index of the peer's share. */
  public int rowOf(int local) {
    return rowOfLp == null ? local * width + lead : rowOfLp[local];
  }

  /** Returns the state of the LP's random stream. */
  public long random(int row) {
    return words[row + RANDOM];
  }

  /** Sets the state of the LP's random stream. */
  public void setRandom(int row, long state) {
    words[row + RANDOM] = state;
  }

  /** Returns the serial number for the LP's next event, and counts that event. */
  public long takeSerial(int row) {
    return words[row + SERIAL]++;
  }

  /** Returns the hash of the events that the LP has handled. */
  public long digest(int row) {
    return words[row + DIGEST];
  }

  /** Returns how many events the LP has handled. */
  public long events(int row) {
    return words[row + EVENTS];
  }

  /** Counts an event, given the digest that includes it. */
  public void countEvent(int row, long digest) {
    words[row + DIGEST] = digest;
    words[row + EVENTS]++;
  }

  /**
   * Returns whether an undo log saves whole rows. Copying a short row is quicker than logging each
   * write to it, and spares its statistics the wait for the commit.
   */
  public boolean areSavedWhole() {
    return rowOfLp == null && width <= WIDEST_SAVED_WHOLE;
  }

  /**
   * Returns how many words an undo log saves for each event: the row, or what the engine keeps in
   * it.
   */
  public int undoWords() {
    return areSavedWhole() ? width : SCALARS;
  }

  /** Copies the first words of a row to an undo log. */
  public void saveTo(int row, long[] log, int at, int count) {
    System.arraycopy(words, row - savedLead, log, at, count);
  }

  /** Takes back what {@link #saveTo} copied. */
  public void restoreFrom(int row, long[] log, int at, int count) {
    System.arraycopy(log, at, words, row - savedLead, count);
  }

  /** Returns a scalar variable's bits. */
  public long scalar(int row, int variable) {
    return words[wordOf(row, variable)];
  }

  /** Sets a scalar variable's bits. */
  public void setScalar(int row, int variable, long bits) {
    words[wordOf(row, variable)] = bits;
  }

  /** Returns the LP's newest entry in the undo log. */
  public long lastEntry(int row) {
    return words[row + savedWords];
  }

  /** Returns a time that none of the LP's uncommitted events is after. */
  public double clock(int row) {
    return number(row + savedWords + 1);
  }

  /** Sets the LP's newest entry and its clock. */
  public void setLast(int row, long entry, double clock) {
    words[row + savedWords] = entry;
    setNumber(row + savedWords + 1, clock);
  }

  /** Returns how long after the warm-up the LP's open batch begins. */
  public double batchStart(int row) {
    return Double.longBitsToDouble(words[row + batchWord] & HIGH_HALF);
  }

  /** Returns how long after that its open slice ends. */
  public double sliceEnd(int row) {
    return Double.longBitsToDouble(words[row + batchWord] << Integer.SIZE);
  }

  /**
   * Notes what the cells stand for. Both are small multiples of a power of two, so they share a
   * word.
   */
  public void setOpenSlice(int row, double batchStart, double sliceEnd) {
    words[row + batchWord] =
        Double.doubleToLongBits(batchStart) | Double.doubleToLongBits(sliceEnd) >>> Integer.SIZE;
  }

  /** Returns the sum of the values in one of the LP's cells. */
  public double cellValue(int row, int cell) {
    return number(cellWord(row, cell));
  }

  /** Returns the sum of the weights in one of the LP's cells. */
  public double cellWeight(int row, int cell) {
    return number(cellWord(row, cell) + 1);
  }

  /** Sets both sums of a cell. */
  public void setCell(int row, int cell, double value, double weight) {
    setNumber(cellWord(row, cell), value);
    setNumber(cellWord(row, cell) + 1, weight);
  }

  /** Adds to both sums of a cell. */
  public void addToCell(int row, int cell, double value, double weight) {
    long[] words = this.words;
    int word = cellWord(row, cell);
    double values = Double.longBitsToDouble(words[word]) + value;
    double weights = Double.longBitsToDouble(words[word + 1]) + weight;
    words[word] = Double.doubleToRawLongBits(values);
    words[word + 1] = Double.doubleToRawLongBits(weights);
  }

  /** Appends what the engine keeps for the LP, and its scalars. */
  public void write(int row, int kindScalars, Frame frame) {
    frame.addAll(words, row - kindScalars, kindScalars + savedWords);
  }

  /** Reads what {@link #write} appended. */
  public void read(int row, int kindScalars, FrameReader reader) {
    reader.next(words, row - kindScalars, kindScalars + savedWords);
  }

  /** Returns a hash of what {@link #write} would append. */
  public long hash(int row, int kindScalars) {
    long hash = 0;
    for (int word = -kindScalars; word < savedWords; word++) {
      hash = Hashes.append(hash, words[row + word]);
    }
    return hash;
  }

  private static int wordOf(int row, int variable) {
    return row + variable + (variable < 0 ? 0 : SCALARS);
  }

  private int cellWord(int row, int cell) {
    return row + batchWord + 1 + CELL_WORDS * cell;
  }

  private double number(int word) {
    return Double.longBitsToDouble(words[word]);
  }

  private void setNumber(int word, double value) {
    words[word] = Double.doubleToRawLongBits(value);
  }
}
