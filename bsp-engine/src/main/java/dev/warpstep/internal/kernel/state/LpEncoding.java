package dev.warpstep.internal.kernel.state;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.random.Hashes;
import dev.warpstep.internal.model.record.RecordCodec;
import dev.warpstep.internal.model.state.StateLayout;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One LP's state as words, for checkpoints and moves, and as a hash, for the digest. */
public final class LpEncoding {
  private static final long UNTOUCHED = -1;
  private static final long END_OF_TABLE = -1;

  private final Definition definition;
  private final StateLayout layout;
  private final LpShare share;
  private final LpStates states;
  private final LpRows rows;

  /** Takes a peer's LPs. */
  public LpEncoding(Definition definition, LpShare share, LpStates states) {
    this.definition = definition;
    layout = definition.state();
    this.share = share;
    this.states = states;
    rows = states.rows();
  }

  /** Appends the row, each sequence with any table, the record variables, and any short delays. */
  public void write(int local, Frame frame) {
    rows.write(rows.rowOf(local), kindScalars(local), frame);
    for (int sequence = -states.kindRings(local); sequence <= states.timerSequence(); sequence++) {
      long[] ring = states.rings()[states.firstRing(local) + sequence];
      if (ring == null) {
        frame.add(UNTOUCHED);
      } else {
        Ring.write(ring, frame);
      }
      if (codecOf(sequence, local) != null) {
        walkTable(sequence, local, frame::add, (codec, value) -> codec.write(value, frame));
        frame.add(END_OF_TABLE);
      }
    }
    if (!layout.records().isEmpty()) {
      walkRecords(local, (codec, value) -> codec.write(value, frame));
    }
    long[] shortDelays = states.rings()[states.firstRing(local) + states.shortDelaySequence()];
    if (shortDelays != null && Ring.size(shortDelays) > 0) {
      Ring.write(shortDelays, frame);
    }
  }

  /** Reads what {@link #write} appended, which is all that the reader has. */
  public void read(int local, FrameReader reader) {
    rows.read(rows.rowOf(local), kindScalars(local), reader);
    for (int sequence = -states.kindRings(local); sequence <= states.timerSequence(); sequence++) {
      long size = reader.next();
      if (size != UNTOUCHED) {
        states.rings()[states.firstRing(local) + sequence] = Ring.read((int) size, reader);
      }
      RecordCodec<?> codec = codecOf(sequence, local);
      if (codec != null) {
        for (long slot = reader.next(); slot != END_OF_TABLE; slot = reader.next()) {
          states.setSlot(sequence, local, (int) slot, codec.read(reader));
        }
      }
    }
    for (int variable = 0; variable < layout.records().size(); variable++) {
      states.setRecord(variable, local, layout.records().get(variable).codec().read(reader));
    }
    if (reader.remaining() > 0) {
      states.rings()[states.firstRing(local) + states.shortDelaySequence()] =
          Ring.read((int) reader.next(), reader);
    }
  }

  /** Returns a hash of the LP's id, its committed events and its state. */
  public long hash(int local) {
    long[] hash = {
      Hashes.append(rows.hash(rows.rowOf(local), kindScalars(local)), share.lp(local))
    };
    LongConsumer append = word -> hash[0] = Hashes.append(hash[0], word);
    for (int sequence = -states.kindRings(local); sequence < states.timerSequence(); sequence++) {
      long[] ring = states.ring(sequence, local);
      append.accept(Ring.size(ring));
      for (int index = 0; index < Ring.size(ring); index++) {
        append.accept(Ring.get(ring, Ring.head(ring) + index));
      }
      if (codecOf(sequence, local) != null) {
        walkTable(sequence, local, append, (codec, value) -> append.accept(codec.hash(value)));
      }
    }
    walkRecords(local, (codec, value) -> append.accept(codec.hash(value)));
    return Hashes.scramble(hash[0]);
  }

  private void walkTable(
      int sequence, int local, LongConsumer slots, BiConsumer<RecordCodec<?>, Record> records) {
    StateLayout.Sequence declared = states.declared(sequence, local);
    for (int slot = 0; slot < states.slots(sequence, local); slot++) {
      Record value = states.slot(sequence, local, slot);
      if (value != null) {
        slots.accept(slot);
        walk(
            declared.variable().name(),
            local,
            Objects.requireNonNull(declared.table()),
            value,
            records);
      }
    }
  }

  private void walkRecords(int local, BiConsumer<RecordCodec<?>, Record> records) {
    for (int variable = 0; variable < layout.records().size(); variable++) {
      StateLayout.RecordVariable declared = layout.records().get(variable);
      walk(declared.name(), local, declared.codec(), states.record(variable, local), records);
    }
  }

  private void walk(
      String variable,
      int local,
      RecordCodec<?> codec,
      Record value,
      BiConsumer<RecordCodec<?>, Record> records) {
    try {
      records.accept(codec, value);
    } catch (StackOverflowError e) {
      throw new SimulationException(
          "The record in '%s' of %s is nested too deeply to be copied; keep a long chain in a record queue."
              .formatted(variable, definition.describeLp(share.lp(local))));
    }
  }

  private @Nullable RecordCodec<?> codecOf(int sequence, int local) {
    return sequence == states.timerSequence() ? null : states.declared(sequence, local).table();
  }

  private int kindScalars(int local) {
    return layout.kindOf(share.lp(local)).scalars().size();
  }
}
