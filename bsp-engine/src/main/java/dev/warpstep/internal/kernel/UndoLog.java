package dev.warpstep.internal.kernel;

import java.util.Arrays;

/**
 * A ring of words with one entry for each processed event, in the order of processing and linked
 * backwards for each LP. An entry holds what the engine keeps for the LP, then a two-word item for
 * each thing that the handler did, so its size does not depend on the size of the state.
 *
 * <p>Entries and items are named by their position, which only ever grows. Position 0 is none.
 */
final class UndoLog {
  static final int ITEM = 2;

  private static final int HEADER = 0;
  private static final int PREVIOUS = 1;
  private static final int RANDOM = 2;
  private static final int SERIAL = 3;
  private static final int DIGEST = 4;
  private static final int EVENTS = 5;
  private static final int ITEMS = 6;

  private static final long LIVE = 1L << 32;
  private static final long HANDLED = 1L << 33;
  private static final int LENGTH_SHIFT = 34;
  private static final int KIND_SHIFT = 60;
  private static final int SUBJECT_SHIFT = 32;
  private static final int MAX_WORDS = 1 << 30;
  private static final int TOLERATED_FOSSILS = 1 << 16;

  private long[] words = new long[1 << 8];
  private long tail = 1;
  private long head = 1;
  private long liveWords;

  long head() {
    return head;
  }

  /** Returns whether a few old entries keep many times their own size from being reused. */
  boolean isMostlyFossils() {
    return head - tail > TOLERATED_FOSSILS + 16 * liveWords;
  }

  long liveWords() {
    return liveWords;
  }

  /** Gives up all before a position: fossil collection. */
  void discardBefore(long position) {
    tail = position;
  }

  /** Opens an entry with the LP's row as it stands. */
  long open(LpRows rows, int row) {
    long entry = claim(ITEMS);
    set(entry + PREVIOUS, rows.lastEntry(row));
    set(entry + RANDOM, rows.random(row));
    set(entry + SERIAL, rows.serial(row));
    set(entry + DIGEST, rows.digest(row));
    set(entry + EVENTS, rows.events(row));
    return entry;
  }

  /** Adds an item to the open entry. The kind is below 16, and the subject below 2^28. */
  void add(int kind, int subject, int position, long value) {
    long item = claim(ITEM);
    long tag = (long) kind << KIND_SHIFT | (long) subject << SUBJECT_SHIFT;
    set(item, tag | Integer.toUnsignedLong(position));
    set(item + 1, value);
  }

  /** Closes the open entry. An event that was not handled is a cancelled timer. */
  void close(long entry, int event, boolean handled) {
    set(entry + HEADER, (head - entry) << LENGTH_SHIFT | (handled ? HANDLED : 0) | LIVE | event);
    liveWords += head - entry;
  }

  /** Returns whether the entry is neither undone nor committed. */
  boolean isLive(long entry) {
    return entry >= tail && (get(entry + HEADER) & LIVE) != 0;
  }

  void retire(long entry) {
    liveWords -= end(entry) - entry;
    set(entry + HEADER, get(entry + HEADER) & ~LIVE);
  }

  int event(long entry) {
    return (int) get(entry + HEADER);
  }

  boolean wasHandled(long entry) {
    return (get(entry + HEADER) & HANDLED) != 0;
  }

  /** Returns the same LP's entry before this one. */
  long previous(long entry) {
    return get(entry + PREVIOUS);
  }

  long firstItem(long entry) {
    return entry + ITEMS;
  }

  /** Returns the position after the entry's last item, which is that of the next entry. */
  long end(long entry) {
    return entry + (get(entry + HEADER) >>> LENGTH_SHIFT);
  }

  void restoreRow(long entry, LpRows rows, int row) {
    rows.restore(
        row, get(entry + RANDOM), get(entry + SERIAL), get(entry + DIGEST), get(entry + EVENTS));
  }

  int kind(long item) {
    return (int) (get(item) >>> KIND_SHIFT);
  }

  int subject(long item) {
    return (int) (get(item) >>> SUBJECT_SHIFT) & ((1 << (KIND_SHIFT - SUBJECT_SHIFT)) - 1);
  }

  int position(long item) {
    return (int) get(item);
  }

  long value(long item) {
    return get(item + 1);
  }

  private long get(long position) {
    return words[(int) position & (words.length - 1)];
  }

  private void set(long position, long word) {
    words[(int) position & (words.length - 1)] = word;
  }

  private long claim(int count) {
    if (head - tail + count > words.length) {
      grow();
    }
    head += count;
    return head - count;
  }

  private void grow() {
    if (words.length == MAX_WORDS) {
      throw new OutOfMemoryError("one peer's undo log exceeds the largest Java array");
    }
    // Two copies side by side keep every position's word under the doubled mask.
    int length = words.length;
    words = Arrays.copyOf(words, 2 * length);
    System.arraycopy(words, 0, words, length, length);
  }
}
