package dev.warpstep.internal.kernel.rollback;

import dev.warpstep.internal.kernel.state.LpRows;
import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * A ring of words with one entry for each processed event, in the order of processing and linked
 * backwards for each LP. An entry holds a bounded part of the LP's row, then a two-word item for
 * each other thing that the handler did, so its size does not depend on the size of the state.
 *
 * <p>Entries and items are named by their position, which only ever grows. Position 0 is none.
 *
 * <p>A handler's stack or the heap can run out at any call, so each change takes effect in its last
 * step.
 */
final class UndoLog {
  static final int ITEM = 2;

  private static final int HEADER = 0;
  private static final int PREVIOUS = 1;
  private static final int ROW = 2;

  private static final long LIVE = 1L << 32;
  private static final long HANDLED = 1L << 33;
  private static final long ACTS_ON_COMMIT = 1L << 34;
  private static final int LENGTH_SHIFT = 35;
  private static final int KIND_SHIFT = 32;
  private static final int SUBJECT_SHIFT = 36;
  private static final int MAX_WORDS = 1 << 30;
  private static final int TOLERATED_FOSSILS = 1 << 16;

  private final LpRows rows;
  private final LongConsumer whenFull;
  private final int rowWords;
  private long[] words = new long[1 << 8];
  private long tail = 1;
  private long head = 1;
  private long liveWords;
  private long openEntry;
  private long flagsOfOpenEntry;

  /** Creates a log that tells {@code whenFull} the open entry's length before it grows for it. */
  UndoLog(LpRows rows, LongConsumer whenFull) {
    this.whenFull = whenFull;
    this.rows = rows;
    rowWords = rows.undoWords();
  }

  long head() {
    return head;
  }

  /** Returns whether a few old entries keep many times their own size from being reused. */
  boolean isMostlyFossils() {
    return head - tail > TOLERATED_FOSSILS + 16 * liveWords;
  }

  /** Returns the words that cannot be reused yet, those of retired entries included. */
  long span() {
    return head - tail;
  }

  long liveWords() {
    return liveWords;
  }

  /** Gives up all before a position: fossil collection. */
  void discardBefore(long position) {
    tail = position;
  }

  /** Opens an entry with the LP's row as it stands. */
  long open(int row) {
    if (index(head) + ROW + rowWords > words.length) {
      skipToStartOfRing();
    }
    long entry = claim(ROW + rowWords);
    set(entry + PREVIOUS, rows.lastEntry(row));
    rows.saveTo(row, words, index(entry) + ROW, rowWords);
    openEntry = entry;
    flagsOfOpenEntry = LIVE;
    return entry;
  }

  /** A row is copied in one piece, so a dead entry fills the end of the ring. */
  private void skipToStartOfRing() {
    int rest = words.length - index(head);
    long filler = claim(rest);
    set(filler + HEADER, (long) rest << LENGTH_SHIFT);
  }

  /** Notes that the open entry has an item that takes effect when it commits. */
  void actOnCommit() {
    flagsOfOpenEntry |= ACTS_ON_COMMIT;
  }

  boolean actsOnCommit(long entry) {
    return (get(entry + HEADER) & ACTS_ON_COMMIT) != 0;
  }

  /** Adds an item to the open entry. The kind is below 16, and the subject within 2^27 of 0. */
  void add(int kind, int subject, int position, long value) {
    if (span() + ITEM > words.length) {
      whenFull.accept(head - openEntry);
      grow();
    }
    long tag = (long) kind << KIND_SHIFT | (long) subject << SUBJECT_SHIFT;
    set(head, tag | Integer.toUnsignedLong(position));
    set(head + 1, value);
    head += ITEM;
  }

  /** Closes the open entry. An event that was not handled is a cancelled timer. */
  void close(long entry, int event, boolean handled) {
    set(
        entry + HEADER,
        (head - entry) << LENGTH_SHIFT | (handled ? HANDLED : 0) | flagsOfOpenEntry | event);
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
    return entry + ROW + rowWords;
  }

  /** Returns the position after the entry's last item, which is that of the next entry. */
  long end(long entry) {
    return entry + (get(entry + HEADER) >>> LENGTH_SHIFT);
  }

  void restoreRow(long entry, int row) {
    rows.restoreFrom(row, words, index(entry) + ROW, rowWords);
  }

  int kind(long item) {
    return (int) (get(item) >>> KIND_SHIFT) & ((1 << (SUBJECT_SHIFT - KIND_SHIFT)) - 1);
  }

  int subject(long item) {
    return (int) (get(item) >> SUBJECT_SHIFT);
  }

  int position(long item) {
    return (int) get(item);
  }

  long value(long item) {
    return get(item + 1);
  }

  private long get(long position) {
    return words[index(position)];
  }

  private int index(long position) {
    return (int) position & (words.length - 1);
  }

  private void set(long position, long word) {
    words[index(position)] = word;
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
    long[] longer = Arrays.copyOf(words, 2 * length);
    System.arraycopy(words, 0, longer, length, length);
    words = longer;
  }
}
