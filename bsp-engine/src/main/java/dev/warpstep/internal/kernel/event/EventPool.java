package dev.warpstep.internal.kernel.event;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.model.declaration.EventLayout;
import dev.warpstep.internal.model.random.Hashes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One peer's events. An event is an {@code int} that refers to a few adjacent words of one array,
 * and stays there from its sending to its commit; queues and logs hold only the reference.
 *
 * <p>The first three words compare as signed numbers in the model's order: time, then rank (depth,
 * priority, sender), then the sender's serial number. The fourth is the route (target, type, timer
 * slot, flags), and the payload follows.
 */
public final class EventPool {
  /** Stands for no event. */
  public static final int NONE = -1;

  public static final int MAX_DEPTH = 100_000;
  public static final int MAX_TIMER_SLOT = (1 << 20) - 1;

  private static final int TIME = 0;
  private static final int RANK = 1;
  private static final int SERIAL = 2;
  private static final int ROUTE = 3;
  private static final int PAYLOAD = 4;

  private static final int LP_MASK = EventLayout.MAX_LPS - 1;
  private static final int PRIORITY_SHIFT = 30;
  private static final long PRIORITY_MASK = 0xffffL << PRIORITY_SHIFT;
  private static final long DEFAULT_PRIORITY = 0x8000L << PRIORITY_SHIFT;
  private static final int DEPTH_SHIFT = 46;
  private static final int TYPE_SHIFT = 30;
  private static final int TIMER_SHIFT = 40;
  private static final long ANTI = 1L << 60;
  private static final long CANCELLED = 1L << 61;
  private static final long PROCESSED = 1L << 62;
  private static final long HELD = 1L << 63;
  private static final long FLAGS = ANTI | CANCELLED | PROCESSED | HELD;
  private static final int MAX_WORDS = Integer.MAX_VALUE - 8;

  private final int width;
  private final EventLayout.RecordWord[] recordWords;
  private long[] words;
  private @Nullable Record[] records;
  private int used;
  private int inUse;
  private int firstFree = NONE;

  /** Creates an empty pool. */
  public EventPool(EventLayout layout) {
    width = PAYLOAD + layout.fields();
    recordWords = layout.records().toArray(EventLayout.RecordWord[]::new);
    words = new long[64 * width];
    records = new Record[recordWords.length == 0 ? 0 : words.length];
  }

  /** Returns the words of one event, records aside. */
  public int width() {
    return width;
  }

  /** Creates an event with the default priority and an empty payload. */
  public int create(double time, int depth, int sender, long serial, int target, int type) {
    int event = allocate();
    long[] words = this.words;
    words[event + TIME] = Double.doubleToRawLongBits(time);
    words[event + RANK] = (long) depth << DEPTH_SHIFT | DEFAULT_PRIORITY | sender;
    words[event + SERIAL] = serial;
    words[event + ROUTE] = (long) type << TYPE_SHIFT | target;
    for (int word = PAYLOAD; word < width; word++) {
      words[event + word] = 0;
    }
    return event;
  }

  /** Gives the event's memory back. */
  public void release(int event) {
    inUse--;
    words[event] = firstFree;
    firstFree = event;
  }

  /** Returns the words of the events that have not been released. */
  public long wordsInUse() {
    return (long) inUse * width;
  }

  private int allocate() {
    inUse++;
    int event = firstFree;
    if (event == NONE) {
      return extend();
    }
    firstFree = (int) words[event];
    return event;
  }

  private int extend() {
    if (width > words.length - used) {
      if (width > MAX_WORDS - used) {
        throw new OutOfMemoryError("one peer's events exceed the largest Java array");
      }
      resize(2L * words.length);
    }
    used += width;
    return used - width;
  }

  /** Makes room for so many events at once, which spares the copies and the slack of doubling. */
  public void reserve(long events) {
    if (events * width > words.length) {
      resize(events * width);
    }
  }

  private void resize(long length) {
    long[] longer = Arrays.copyOf(words, (int) Math.min(MAX_WORDS, length));
    records = Arrays.copyOf(records, recordWords.length == 0 ? 0 : longer.length);
    words = longer;
  }

  /**
   * Sorts some events by their place in memory, so that a walk over them misses the cache rarely.
   */
  public void sortByAddress(IntList events) {
    BitSet slots = new BitSet(used / width);
    while (events.size() > 0) {
      slots.set(events.removeLast() / width);
    }
    for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
      events.add(slot * width);
    }
  }

  /**
   * Closes the gaps between the events, which must all be in the list. It gets their new
   * references.
   */
  public void compact(IntList all) {
    sortByAddress(all);
    for (int i = 0; i < all.size(); i++) {
      System.arraycopy(words, all.get(i), words, i * width, width);
      if (records.length > 0) {
        System.arraycopy(records, all.get(i), records, i * width, width);
      }
      all.set(i, i * width);
    }
    inUse = all.size();
    used = inUse * width;
    firstFree = NONE;
  }

  /** Lends out some of the events, pending or not, evenly spread. It allocates nothing. */
  public void sample(int count, IntConsumer visitor) {
    int step = Math.max(1, used / width / count) * width;
    for (long event = 0; event < used; event += step) {
      // A free slot holds a link in place of a time, which reads as a denormal number or NaN.
      if (words[(int) event + TIME] == 0 || time((int) event) >= Double.MIN_NORMAL) {
        visitor.accept((int) event);
      }
    }
  }

  /** Returns whether events can carry records. */
  public boolean hasRecords() {
    return recordWords.length > 0;
  }

  /** Reads the head of each record that an event carries. */
  public long touchRecords(int event) {
    long sum = 0;
    for (EventLayout.RecordWord word : recordWords) {
      sum += word.codec().type().isInstance(records[event + PAYLOAD + word.field()]) ? 1 : 0;
    }
    return sum;
  }

  /** Reads both ends of an event, which may lie on different cache lines. */
  public long touch(int event) {
    return words[event] + words[event + width - 1];
  }

  /** Returns the event's time. */
  public double time(int event) {
    return Double.longBitsToDouble(words[event + TIME]);
  }

  /** Returns the number of zero delays that led to the event. */
  public int depth(int event) {
    return depthOf(words[event + RANK]);
  }

  /** Returns the zero-delay depth within a rank. */
  public static int depthOf(long rank) {
    return (int) (rank >>> DEPTH_SHIFT);
  }

  /** Returns depth, priority and sender as one number, which orders events of equal time. */
  public long rank(int event) {
    return words[event + RANK];
  }

  /** Returns the LP that sent the event. */
  public int sender(int event) {
    return (int) words[event + RANK] & LP_MASK;
  }

  /** Returns how many events the sender had sent before. */
  public long serial(int event) {
    return words[event + SERIAL];
  }

  /** Returns the LP at which the event happens. */
  public int target(int event) {
    return (int) words[event + ROUTE] & LP_MASK;
  }

  /** Returns the number of the event's type. */
  public int type(int event) {
    return (int) (words[event + ROUTE] >>> TYPE_SHIFT) & (EventLayout.MAX_TYPES - 1);
  }

  /** Returns the slot, from 1, that the event has among its LP's timers; 0 if it is no timer. */
  public int timerSlot(int event) {
    return (int) (words[event + ROUTE] >>> TIMER_SHIFT) & MAX_TIMER_SLOT;
  }

  /** Makes the event a timer. */
  public void setTimerSlot(int event, int slot) {
    words[event + ROUTE] |= (long) slot << TIMER_SHIFT;
  }

  /** Sets the priority of an event that is not yet in any ordered set. */
  public void setPriority(int event, short priority) {
    long biased = DEFAULT_PRIORITY + ((long) priority << PRIORITY_SHIFT);
    words[event + RANK] = (words[event + RANK] & ~PRIORITY_MASK) | biased;
  }

  /** Returns a payload word. */
  public long field(int event, int field) {
    return words[event + PAYLOAD + field];
  }

  /** Sets a payload word. */
  public void setField(int event, int field, long value) {
    words[event + PAYLOAD + field] = value;
  }

  /** Returns the record that a payload word stands for, if the sender gave one. */
  public @Nullable Record record(int event, int field) {
    return field(event, field) == 0 ? null : records[event + PAYLOAD + field];
  }

  /** Sets a record. Its hash stands in for it in digests and comparisons. */
  public void setRecord(int event, int field, Record value, long hash) {
    setField(event, field, hash == 0 ? 1 : hash);
    records[event + PAYLOAD + field] = value;
  }

  /** Returns whether the event is an anti-message or cancelled, and so must not be executed. */
  public boolean isVoid(int event) {
    return (words[event + ROUTE] & (ANTI | CANCELLED)) != 0;
  }

  /** Returns whether the event is an anti-message. */
  public boolean isAnti(int event) {
    return (words[event + ROUTE] & ANTI) != 0;
  }

  /** Turns the event into its own anti-message. */
  public void negate(int event) {
    words[event + ROUTE] |= ANTI;
  }

  /** Marks the event to be dropped by the set that holds it. */
  public void cancel(int event) {
    words[event + ROUTE] |= CANCELLED;
  }

  /** Returns whether the event's effects are in its LP's state. */
  public boolean isProcessed(int event) {
    return (words[event + ROUTE] & PROCESSED) != 0;
  }

  /** Notes that the event has been executed. */
  public void markProcessed(int event) {
    words[event + ROUTE] |= PROCESSED;
  }

  /** Notes that the event's execution has been undone. */
  public void markUnprocessed(int event) {
    words[event + ROUTE] &= ~PROCESSED;
  }

  /** Returns whether the event is for another peer and has not left yet. */
  public boolean isHeld(int event) {
    return (words[event + ROUTE] & HELD) != 0;
  }

  /** Notes whether the event is held. */
  public void setHeld(int event, boolean held) {
    words[event + ROUTE] = (words[event + ROUTE] & ~HELD) | (held ? HELD : 0);
  }

  /** Compares two events in the model's order. */
  public int compare(int one, int other) {
    for (int word = TIME; word <= SERIAL; word++) {
      if (words[one + word] != words[other + word]) {
        return words[one + word] < words[other + word] ? -1 : 1;
      }
    }
    return compareVersions(one, other);
  }

  /**
   * A sender that rolls back reuses its serial numbers. Ordering such versions by content puts each
   * anti-message right before its twin.
   */
  private int compareVersions(int one, int other) {
    int order = Long.compare(words[one + ROUTE] & ~FLAGS, words[other + ROUTE] & ~FLAGS);
    for (int word = PAYLOAD; order == 0 && word < width; word++) {
      order = Long.compare(words[one + word], words[other + word]);
    }
    return order != 0 ? order : Boolean.compare(isAnti(other), isAnti(one));
  }

  /** Extends an LP's digest by all that the model can see of the event. */
  public long digest(long digest, int event) {
    long hash = Hashes.append(digest, words[event + TIME]);
    hash = Hashes.append(hash, words[event + RANK]);
    hash = Hashes.append(hash, words[event + SERIAL] * EventLayout.MAX_TYPES + type(event));
    for (int word = PAYLOAD; word < width; word++) {
      hash = Hashes.append(hash, words[event + word]);
    }
    return hash;
  }

  /** Appends the event to a frame. An anti-message goes without its records. */
  public void write(int event, Frame frame) {
    int first = frame.extend(width);
    for (int word = 0; word < width; word++) {
      frame.set(first + word, words[event + word]);
    }
    for (EventLayout.RecordWord word : recordWords) {
      Record value = record(event, word.field());
      if (value != null && !isAnti(event)) {
        word.codec().write(value, frame);
      }
    }
  }

  /** Creates the event that {@link #write} wrote. */
  public int read(FrameReader reader) {
    int event = allocate();
    for (int word = 0; word < width; word++) {
      words[event + word] = reader.next();
    }
    for (EventLayout.RecordWord word : recordWords) {
      if (field(event, word.field()) != 0 && !isAnti(event)) {
        records[event + PAYLOAD + word.field()] = word.codec().read(reader);
      }
    }
    return event;
  }
}
