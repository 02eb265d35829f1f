package dev.warpstep.internal.kernel.state;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.model.declaration.StateLayout;
import dev.warpstep.internal.model.random.Hashes;
import dev.warpstep.internal.model.random.SplitMixStream;
import dev.warpstep.internal.model.record.RecordCodec;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** All the state of a peer's LPs. Arrays, queues and timers take memory once they are touched. */
public final class LpStates {
  private static final long UNTOUCHED = -1;

  /** A table of timers begins with the head of its free chain. */
  private static final int TIMER_TABLE_LENGTH = 1;

  private static final int SMALLEST_RING_BYTES = 40;
  private static final int MOST_RINGS_TOUCHED = 8;

  private final StateLayout layout;
  private final LpShare share;
  private final LpRows rows;
  private final int ringsPerLp;

  /** For each LP its arrays and queues, and then its timers. */
  private final long[] @Nullable [] rings;

  private final Record[][] recordsByVariable;

  public LpStates(StateLayout layout, LpShare share, LpRows rows, long seed) {
    this.layout = layout;
    this.share = share;
    this.rows = rows;
    for (int local = 0; local < share.size(); local++) {
      rows.setRandom(rows.rowOf(local), SplitMixStream.initialState(seed, share.lp(local)));
    }
    ringsPerLp = layout.sequences().size() + 1;
    if ((long) ringsPerLp * share.size() > Integer.MAX_VALUE - 8) {
      throw new OutOfMemoryError("one peer's arrays and queues exceed the largest Java array");
    }
    rings = new long[ringsPerLp * share.size()][];
    recordsByVariable = new Record[layout.records().size()][share.size()];
    for (int variable = 0; variable < recordsByVariable.length; variable++) {
      Arrays.fill(recordsByVariable[variable], layout.records().get(variable).initial());
    }
  }

  public LpRows rows() {
    return rows;
  }

  /** Returns the sequence that the engine keeps each LP's timers in, after the model's own. */
  public int timerSequence() {
    return ringsPerLp - 1;
  }

  /** Returns the least memory that the LPs take once they have used their arrays and queues. */
  public long fixedBytes() {
    return rows.bytes() + (long) SMALLEST_RING_BYTES * share.size() * timerSequence();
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

  public String nameOf(int sequence) {
    return layout.sequences().get(sequence).variable().name();
  }

  public long[] @Nullable [] rings() {
    return rings;
  }

  /** Returns the index in {@link #rings} of an LP's sequence 0. */
  public int firstRing(int local) {
    return local * ringsPerLp;
  }

  public long[] ring(int sequence, int local) {
    long[] ring = rings[firstRing(local) + sequence];
    return ring != null ? ring : createRing(firstRing(local) + sequence);
  }

  /** Creates the untouched ring at an index of {@link #rings}. */
  public long[] createRing(int index) {
    long[] ring = Ring.ofZeros(initialLength(index % ringsPerLp, index / ringsPerLp));
    rings[index] = ring;
    return ring;
  }

  public Record record(int variable, int local) {
    return recordsByVariable[variable][local];
  }

  public void setRecord(int variable, int local, Record value) {
    recordsByVariable[variable][local] = value;
  }

  public void write(int local, Frame frame) {
    rows.write(rows.rowOf(local), frame);
    for (int sequence = 0; sequence < ringsPerLp; sequence++) {
      long[] ring = rings[firstRing(local) + sequence];
      if (ring == null) {
        frame.add(UNTOUCHED);
      } else {
        Ring.write(ring, frame);
      }
    }
    for (int variable = 0; variable < recordsByVariable.length; variable++) {
      layout.records().get(variable).codec().write(record(variable, local), frame);
    }
  }

  public void read(int local, FrameReader reader) {
    rows.read(rows.rowOf(local), reader);
    for (int sequence = 0; sequence < ringsPerLp; sequence++) {
      long size = reader.next();
      if (size != UNTOUCHED) {
        rings[firstRing(local) + sequence] = Ring.read((int) size, reader);
      }
    }
    for (int variable = 0; variable < recordsByVariable.length; variable++) {
      setRecord(variable, local, layout.records().get(variable).codec().read(reader));
    }
  }

  /** Frees what an LP that has moved holds outside its row. */
  public void forget(int local) {
    Arrays.fill(rings, firstRing(local), firstRing(local + 1), null);
    for (int variable = 0; variable < recordsByVariable.length; variable++) {
      setRecord(variable, local, layout.records().get(variable).initial());
    }
  }

  /** Returns a hash of the LP's id, its committed events and its state. */
  public long hash(int local) {
    long hash = Hashes.append(rows.hash(rows.rowOf(local)), share.lp(local));
    for (int sequence = 0; sequence < timerSequence(); sequence++) {
      long[] ring = ring(sequence, local);
      hash = Hashes.append(hash, Ring.size(ring));
      for (int index = 0; index < Ring.size(ring); index++) {
        hash = Hashes.append(hash, Ring.get(ring, Ring.head(ring) + index));
      }
    }
    for (int variable = 0; variable < recordsByVariable.length; variable++) {
      RecordCodec<?> codec = layout.records().get(variable).codec();
      hash = Hashes.append(hash, codec.hash(record(variable, local)));
    }
    return Hashes.scramble(hash);
  }

  private int initialLength(int sequence, int local) {
    if (sequence == timerSequence()) {
      return TIMER_TABLE_LENGTH;
    }
    StateLayout.Sequence declared = layout.sequences().get(sequence);
    int length = declared.initialLength().applyAsInt(share.lp(local));
    if (length < 0) {
      throw new InvalidInputException(
          "The model gives '%s' the length %d at LP %d."
              .formatted(declared.variable().name(), length, share.lp(local)));
    }
    return length;
  }
}
