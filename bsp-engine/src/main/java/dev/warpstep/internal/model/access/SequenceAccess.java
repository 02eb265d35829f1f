package dev.warpstep.internal.model.access;

import org.jspecify.annotations.Nullable;

/**
 * The running LP's arrays and queues, by number. An element that is not there is a {@link
 * ContractViolation}.
 */
public interface SequenceAccess {
  /** Returns the number of elements. */
  int size(int sequence);

  /** Returns an element. */
  long get(int sequence, int index);

  /** Replaces an element. */
  void set(int sequence, int index, long bits);

  /** Adds an element at the front. */
  void addFirst(int sequence, long bits);

  /** Adds an element at the back. */
  void addLast(int sequence, long bits);

  /** Removes and returns the element at the front. */
  long removeFirst(int sequence);

  /** Removes and returns the element at the back. */
  long removeLast(int sequence);

  /** Returns what a slot holds in the table of records that goes with a sequence. */
  @Nullable Record record(int sequence, int slot);

  /** Fills or empties such a slot. The table grows as needed. */
  void setRecord(int sequence, int slot, @Nullable Record value);
}
