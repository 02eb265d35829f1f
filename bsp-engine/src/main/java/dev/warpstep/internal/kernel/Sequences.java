package dev.warpstep.internal.kernel;

import dev.warpstep.internal.definition.SequenceAccess;

/** The running LP's arrays and queues, with every change reported to the journal. */
final class Sequences implements SequenceAccess {
  private final LpStates states;
  private final Journal journal;
  private int local;

  Sequences(LpStates states, Journal journal) {
    this.states = states;
    this.journal = journal;
  }

  /** Turns to an LP. */
  Sequences of(int local) {
    this.local = local;
    return this;
  }

  @Override
  public int size(int sequence) {
    return Ring.size(states.ring(sequence, local));
  }

  @Override
  public long get(int sequence, int index) {
    long[] ring = states.ring(sequence, local);
    return Ring.get(ring, Ring.head(ring) + index);
  }

  @Override
  public void set(int sequence, int index, long bits) {
    long[] ring = states.ring(sequence, local);
    int position = Ring.head(ring) + index;
    vacate(sequence, ring, position);
    Ring.set(ring, position, bits);
  }

  @Override
  public void addFirst(int sequence, long bits) {
    long[] ring = states.ringWithRoom(sequence, local);
    resize(sequence, ring, -1, 1);
    Ring.set(ring, Ring.head(ring), bits);
  }

  @Override
  public void addLast(int sequence, long bits) {
    long[] ring = states.ringWithRoom(sequence, local);
    Ring.set(ring, Ring.head(ring) + Ring.size(ring), bits);
    resize(sequence, ring, 0, 1);
  }

  @Override
  public long removeFirst(int sequence) {
    long[] ring = states.ring(sequence, local);
    long bits = vacate(sequence, ring, Ring.head(ring));
    resize(sequence, ring, 1, -1);
    return bits;
  }

  @Override
  public long removeLast(int sequence) {
    long[] ring = states.ring(sequence, local);
    resize(sequence, ring, 0, -1);
    return vacate(sequence, ring, Ring.head(ring) + Ring.size(ring));
  }

  /** Logs an element as it leaves, so that whatever takes its cell later need not. */
  private long vacate(int sequence, long[] ring, int position) {
    long bits = Ring.get(ring, position);
    journal.elementOverwritten(sequence, position, bits);
    return bits;
  }

  private void resize(int sequence, long[] ring, int headChange, int sizeChange) {
    journal.boundsOverwritten(sequence, Ring.bounds(ring));
    Ring.setBounds(ring, Ring.head(ring) + headChange, Ring.size(ring) + sizeChange);
  }
}
