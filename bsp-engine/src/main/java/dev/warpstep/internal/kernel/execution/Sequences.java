package dev.warpstep.internal.kernel.execution;

import dev.warpstep.internal.kernel.state.LpStates;
import dev.warpstep.internal.kernel.state.Ring;
import dev.warpstep.internal.model.access.ContractViolation;
import dev.warpstep.internal.model.access.SequenceAccess;
import org.jspecify.annotations.Nullable;

/** The running LP's arrays and queues. Under speculation every change is logged. */
final class Sequences implements SequenceAccess {
  private final LpStates states;
  private final long[] @Nullable [] rings;
  private final @Nullable EffectLog effects;

  /** Where the LP's rings begin among all. */
  private int firstRing;

  private int local;

  Sequences(LpStates states, @Nullable EffectLog effects) {
    this.states = states;
    rings = states.rings();
    this.effects = effects;
  }

  void turnTo(int local) {
    this.local = local;
    firstRing = states.firstRing(local);
  }

  @Override
  public int size(int sequence) {
    return Ring.size(ring(sequence));
  }

  @Override
  public long get(int sequence, int index) {
    long[] ring = ring(sequence);
    return Ring.get(ring, position(sequence, ring, index));
  }

  @Override
  public void set(int sequence, int index, long bits) {
    long[] ring = ring(sequence);
    int position = position(sequence, ring, index);
    logElement(sequence, ring, position);
    Ring.set(ring, position, bits);
  }

  @Override
  public void addFirst(int sequence, long bits) {
    long[] ring = ringWithRoom(sequence);
    resize(sequence, ring, -1, 1);
    Ring.set(ring, Ring.head(ring), bits);
  }

  @Override
  public void addLast(int sequence, long bits) {
    long[] ring = ringWithRoom(sequence);
    Ring.set(ring, Ring.head(ring) + Ring.size(ring), bits);
    resize(sequence, ring, 0, 1);
  }

  @Override
  public long removeFirst(int sequence) {
    long[] ring = ring(sequence);
    return remove(sequence, ring, position(sequence, ring, 0), 1);
  }

  @Override
  public long removeLast(int sequence) {
    long[] ring = ring(sequence);
    return remove(sequence, ring, position(sequence, ring, Ring.size(ring) - 1), 0);
  }

  @Override
  public @Nullable Record record(int sequence, int slot) {
    return states.slot(sequence, local, slot);
  }

  @Override
  public void setRecord(int sequence, int slot, @Nullable Record value) {
    if (effects != null) {
      effects.slotOverwritten(sequence, local, slot, record(sequence, slot));
    }
    states.setSlot(sequence, local, slot, value);
  }

  /** Logs an element as it leaves, so that whatever takes its cell later need not. */
  private long remove(int sequence, long[] ring, int position, int headChange) {
    long bits = Ring.get(ring, position);
    logElement(sequence, ring, position);
    resize(sequence, ring, headChange, -1);
    return bits;
  }

  private long[] ring(int sequence) {
    long[] ring = rings[firstRing + sequence];
    return ring != null ? ring : states.createRing(sequence, local);
  }

  private long[] ringWithRoom(int sequence) {
    long[] ring = ring(sequence);
    if (Ring.isFull(ring)) {
      ring = Ring.grown(ring);
      rings[firstRing + sequence] = ring;
    }
    return ring;
  }

  private int position(int sequence, long[] ring, int index) {
    if (index < 0 || index >= Ring.size(ring)) {
      throw outside(sequence, index);
    }
    return Ring.head(ring) + index;
  }

  private ContractViolation outside(int sequence, int index) {
    String name = states.declared(sequence, local).variable().name();
    int size = size(sequence);
    return new ContractViolation(
        size == 0
            ? "'" + name + "' is empty"
            : "index " + index + " is outside '" + name + "', whose size is " + size);
  }

  private void logElement(int sequence, long[] ring, int position) {
    if (effects != null) {
      effects.elementOverwritten(sequence, position, Ring.get(ring, position));
    }
  }

  private void resize(int sequence, long[] ring, int headChange, int sizeChange) {
    if (effects != null) {
      effects.boundsOverwritten(sequence, Ring.bounds(ring));
    }
    Ring.setBounds(ring, Ring.head(ring) + headChange, Ring.size(ring) + sizeChange);
  }
}
