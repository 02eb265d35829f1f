package dev.warpstep.internal.kernel.state;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.model.random.SplitMixStream;
import dev.warpstep.internal.model.state.StateLayout;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All the state of a peer's LPs. Arrays, queues and timers take memory once they are touched. */
public final class LpStates {

  /** A table of timers begins with the head of its free chain. */
  private static final int TIMER_TABLE_LENGTH = 1;

  /** Beside the model's sequences, an LP has its timers and the accounts of its short delays. */
  private static final int ENGINE_RINGS = 2;

  private static final int SMALLEST_RING_BYTES = 40;
  private static final int MOST_RINGS_TOUCHED = 8;

  private final StateLayout layout;
  private final LpShare share;
  private final LpRows rows;
  private final int ringsPerLp;

  /** Where each LP's sequence 0 is, unless no kind has sequences. */
  private final int @Nullable [] firstRings;

  /** The tables of records, beside their sequences. It is empty if the model has none. */
  private final @Nullable Record[] @Nullable [] tables;

  /**
   * For each LP the sequences of its kind in falling order, the common ones, and then the engine's.
   */
  private final long[] @Nullable [] rings;

  private final Record[][] recordsByVariable;

  public LpStates(StateLayout layout, LpShare share, LpRows rows, long seed) {
    this.layout = layout;
    this.share = share;
    this.rows = rows;
    for (int local = 0; local < share.size(); local++) {
      rows.setRandom(rows.rowOf(local), SplitMixStream.initialState(seed, share.lp(local)));
    }
    ringsPerLp = layout.sequences().size() + ENGINE_RINGS;
    long ofKinds = IntStream.range(0, share.size()).mapToLong(this::kindRings).sum();
    long count = (long) ringsPerLp * share.size() + ofKinds;
    if (count > Integer.MAX_VALUE - 8) {
      throw new OutOfMemoryError("one peer's arrays and queues exceed the largest Java array");
    }
    firstRings =
        ofKinds == 0
            ? null
            : LpRows.startsOf(
                share.size(), local -> ringsPerLp + kindRings(local), this::kindRings);
    rings = new long[(int) count][];
    tables = new Record[layout.hasTables() ? rings.length : 0][];
    recordsByVariable = new Record[layout.records().size()][share.size()];
    for (int variable = 0; variable < recordsByVariable.length; variable++) {
      Arrays.fill(recordsByVariable[variable], layout.records().get(variable).initial());
    }
  }

  public LpRows rows() {
    return rows;
  }

  /** Returns whether any LP has drawn a random number, in a run with this seed. */
  public boolean haveDrawn(long seed) {
    return IntStream.range(0, share.size())
        .anyMatch(
            local ->
                rows.random(rows.rowOf(local))
                    != SplitMixStream.initialState(seed, share.lp(local)));
  }

  /** Returns the sequence that the engine keeps each LP's timers in, after the model's own. */
  public int timerSequence() {
    return ringsPerLp - ENGINE_RINGS;
  }

  /** Returns the sequence for what the engine notes of each LP's short delays. Few LPs have any. */
  public int shortDelaySequence() {
    return timerSequence() + 1;
  }

  /** Returns the least memory that the LPs take once they have used their arrays and queues. */
  public long fixedBytes() {
    return rows.bytes() + (long) SMALLEST_RING_BYTES * (rings.length - ENGINE_RINGS * share.size());
  }

  /** Reads the front of an LP's first few arrays and queues. */
  public long touchRings(int local) {
    long sum = 0;
    for (int sequence = 0; sequence < Math.min(timerSequence(), MOST_RINGS_TOUCHED); sequence++) {
      long[] ring = rings[firstRing(local) + sequence];
      sum += ring == null ? 0 : ring.length;
    }
    return sum;
  }

  public StateLayout.Sequence declared(int sequence, int local) {
    return layout.sequence(share.lp(local), sequence);
  }

  /** Returns how many sequences an LP has of its kind. Their numbers go down from -1. */
  public int kindRings(int local) {
    return layout.kindOf(share.lp(local)).sequences().size();
  }

  public long[] @Nullable [] rings() {
    return rings;
  }

  /** Returns the index in {@link #rings} of an LP's sequence 0. */
  public int firstRing(int local) {
    return firstRings == null ? local * ringsPerLp : firstRings[local];
  }

  public long[] ring(int sequence, int local) {
    long[] ring = rings[firstRing(local) + sequence];
    return ring != null ? ring : createRing(sequence, local);
  }

  /** Creates a ring that is untouched. */
  public long[] createRing(int sequence, int local) {
    long[] ring = Ring.ofZeros(initialLength(sequence, local));
    rings[firstRing(local) + sequence] = ring;
    return ring;
  }

  /** Returns what a slot holds in a sequence's table of records. */
  public @Nullable Record slot(int sequence, int local, int slot) {
    @Nullable Record[] table = tables[firstRing(local) + sequence];
    return table == null || slot >= table.length ? null : table[slot];
  }

  /** Returns a number above that of every slot in use. */
  public int slots(int sequence, int local) {
    @Nullable Record[] table = tables[firstRing(local) + sequence];
    return table == null ? 0 : table.length;
  }

  public void setSlot(int sequence, int local, int slot, @Nullable Record value) {
    @Nullable Record[] table = tables[firstRing(local) + sequence];
    if (table == null || slot >= table.length) {
      table = table == null ? new Record[slot + 1] : Arrays.copyOf(table, 2 * slot);
      tables[firstRing(local) + sequence] = table;
    }
    table[slot] = value;
  }

  public Record record(int variable, int local) {
    return recordsByVariable[variable][local];
  }

  public void setRecord(int variable, int local, Record value) {
    recordsByVariable[variable][local] = value;
  }

  /** Frees what an LP that has moved holds outside its row. */
  public void forget(int local) {
    int from = firstRing(local) - kindRings(local);
    Arrays.fill(rings, from, firstRing(local) + ringsPerLp, null);
    if (tables.length > 0) {
      Arrays.fill(tables, from, firstRing(local) + ringsPerLp, null);
    }
    for (int variable = 0; variable < recordsByVariable.length; variable++) {
      setRecord(variable, local, layout.records().get(variable).initial());
    }
  }

  private int initialLength(int sequence, int local) {
    if (sequence >= timerSequence()) {
      return sequence == timerSequence() ? TIMER_TABLE_LENGTH : 0;
    }
    StateLayout.Sequence declared = declared(sequence, local);
    int length = declared.initialLength().applyAsInt(share.lp(local));
    if (length < 0) {
      throw new InvalidInputException(
          "The model gives '%s' the length %d at LP %d."
              .formatted(declared.variable().name(), length, share.lp(local)));
    }
    return length;
  }
}
