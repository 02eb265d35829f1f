package dev.warpstep.internal.model.state;

import dev.warpstep.internal.model.random.Hashes;
import dev.warpstep.model.LongMap;
import dev.warpstep.model.LongSet;
import dev.warpstep.model.Lp;

/**
 * A map of numbers within one sequence, which therefore rolls back, is stored and moves like any
 * array. Its entries are linked in the order of insertion. It grows by linear hashing (Litwin,
 * 1980), one bucket for each new entry, so no event has to rehash it, and log that.
 *
 * <p>Entries are numbered from 1. Entry 0 is the header, and the end of every list.
 */
final class HashTable implements LongSet, LongMap {
  private static final int KEY = 0;
  private static final int VALUE = 1;
  private static final int OLDER = 2;
  private static final int NEWER = 3;
  private static final int NEXT_IN_BUCKET = 4;

  /** Entry n also holds the first entry of bucket n - 1. */
  private static final int BUCKET = 5;

  static final int WIDTH = 6;

  // In the header.
  private static final int SIZE = KEY;
  private static final int FIRST_FREE = VALUE;

  private final StateHandles.Longs words;

  HashTable(StateHandles.Longs words) {
    this.words = words;
  }

  @Override
  public int size(Lp lp) {
    return link(lp, 0, SIZE);
  }

  @Override
  public boolean contains(Lp lp, long key) {
    return find(lp, key) != 0;
  }

  @Override
  public long get(Lp lp, long key) {
    return word(lp, require(lp, key), VALUE);
  }

  @Override
  public long getOrDefault(Lp lp, long key, long otherwise) {
    int entry = find(lp, key);
    return entry == 0 ? otherwise : word(lp, entry, VALUE);
  }

  @Override
  public boolean add(Lp lp, long key) {
    return find(lp, key) == 0 && insert(lp, key) != 0;
  }

  @Override
  public void put(Lp lp, long key, long value) {
    int entry = find(lp, key);
    set(lp, entry == 0 ? insert(lp, key) : entry, VALUE, value);
  }

  @Override
  public boolean remove(Lp lp, long key) {
    int entry = find(lp, key);
    if (entry == 0) {
      return false;
    }
    int before = holderOfBucket(lp, key);
    int field = BUCKET;
    while (link(lp, before, field) != entry) {
      before = link(lp, before, field);
      field = NEXT_IN_BUCKET;
    }
    set(lp, before, field, link(lp, entry, NEXT_IN_BUCKET));
    chain(lp, link(lp, entry, OLDER), link(lp, entry, NEWER));
    set(lp, entry, NEXT_IN_BUCKET, link(lp, 0, FIRST_FREE));
    set(lp, 0, FIRST_FREE, entry);
    set(lp, 0, SIZE, size(lp) - 1);
    return true;
  }

  @Override
  public long firstKey(Lp lp) {
    if (size(lp) == 0) {
      throw words.place().misuse("is empty");
    }
    return word(lp, link(lp, 0, NEWER), KEY);
  }

  @Override
  public long keyAfter(Lp lp, long key) {
    int next = link(lp, require(lp, key), NEWER);
    if (next == 0) {
      throw words.place().misuse("has no key after " + key);
    }
    return word(lp, next, KEY);
  }

  @Override
  public long[] keys(Lp lp) {
    long[] keys = new long[size(lp)];
    int entry = 0;
    for (int index = 0; index < keys.length; index++) {
      entry = link(lp, entry, NEWER);
      keys[index] = word(lp, entry, KEY);
    }
    return keys;
  }

  private int require(Lp lp, long key) {
    int entry = find(lp, key);
    if (entry == 0) {
      throw words.place().misuse("has no key " + key);
    }
    return entry;
  }

  private int find(Lp lp, long key) {
    int entry = size(lp) == 0 ? 0 : link(lp, holderOfBucket(lp, key), BUCKET);
    while (entry != 0 && word(lp, entry, KEY) != key) {
      entry = link(lp, entry, NEXT_IN_BUCKET);
    }
    return entry;
  }

  private int insert(Lp lp, long key) {
    int entry = link(lp, 0, FIRST_FREE);
    if (entry == 0) {
      entry = grow(lp);
    } else {
      set(lp, 0, FIRST_FREE, link(lp, entry, NEXT_IN_BUCKET));
    }
    set(lp, entry, KEY, key);
    addToBucket(lp, entry);
    chain(lp, link(lp, 0, OLDER), entry);
    chain(lp, entry, 0);
    set(lp, 0, SIZE, size(lp) + 1);
    return entry;
  }

  /** Adds an entry and a bucket, which takes over some keys of an earlier one. */
  private int grow(Lp lp) {
    int before = buckets(lp);
    for (int field = 0; field < WIDTH; field++) {
      words.addLast(lp, 0);
    }
    int split = 1 + before - Integer.highestOneBit(before);
    int entry = link(lp, split, BUCKET);
    set(lp, split, BUCKET, 0);
    while (entry != 0) {
      int next = link(lp, entry, NEXT_IN_BUCKET);
      addToBucket(lp, entry);
      entry = next;
    }
    return before + 1;
  }

  private void addToBucket(Lp lp, int entry) {
    int holder = holderOfBucket(lp, word(lp, entry, KEY));
    set(lp, entry, NEXT_IN_BUCKET, link(lp, holder, BUCKET));
    set(lp, holder, BUCKET, entry);
  }

  private void chain(Lp lp, int older, int newer) {
    set(lp, older, NEWER, newer);
    set(lp, newer, OLDER, older);
  }

  private int holderOfBucket(Lp lp, long key) {
    int buckets = buckets(lp);
    int half = Integer.highestOneBit(buckets);
    int bucket = (int) Hashes.scramble(key) & (2 * half - 1);
    return 1 + (bucket < buckets ? bucket : bucket - half);
  }

  private int buckets(Lp lp) {
    return words.size(lp) / WIDTH - 1;
  }

  private int link(Lp lp, int entry, int field) {
    return (int) word(lp, entry, field);
  }

  private long word(Lp lp, int entry, int field) {
    return words.get(lp, WIDTH * entry + field);
  }

  private void set(Lp lp, int entry, int field, long value) {
    words.set(lp, WIDTH * entry + field, value);
  }
}
