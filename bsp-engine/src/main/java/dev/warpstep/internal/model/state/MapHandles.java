package dev.warpstep.internal.model.state;

import dev.warpstep.model.DoubleMap;
import dev.warpstep.model.LongKeys;
import dev.warpstep.model.Lp;
import dev.warpstep.model.RecordMap;

/** The maps whose values a {@link HashTable} holds in another form. */
final class MapHandles {
  private MapHandles() {}

  private interface OverTable extends LongKeys {
    HashTable table();

    @Override
    default int size(Lp lp) {
      return table().size(lp);
    }

    @Override
    default boolean contains(Lp lp, long key) {
      return table().contains(lp, key);
    }

    @Override
    default boolean remove(Lp lp, long key) {
      return table().remove(lp, key);
    }

    @Override
    default long firstKey(Lp lp) {
      return table().firstKey(lp);
    }

    @Override
    default long keyAfter(Lp lp, long key) {
      return table().keyAfter(lp, key);
    }

    @Override
    default long[] keys(Lp lp) {
      return table().keys(lp);
    }
  }

  record Doubles(HashTable table) implements DoubleMap, OverTable {
    @Override
    public double get(Lp lp, long key) {
      return Double.longBitsToDouble(table.get(lp, key));
    }

    @Override
    public double getOrDefault(Lp lp, long key, double otherwise) {
      return Double.longBitsToDouble(
          table.getOrDefault(lp, key, Double.doubleToLongBits(otherwise)));
    }

    @Override
    public void put(Lp lp, long key, double value) {
      table.put(lp, key, Double.doubleToLongBits(value));
    }
  }

  record Records<R extends Record>(HashTable table, RecordTable<R> records)
      implements RecordMap<R>, OverTable {
    private static final long NO_SLOT = -1;

    @Override
    public R get(Lp lp, long key) {
      return records.get(lp, table.get(lp, key));
    }

    @Override
    public R getOrDefault(Lp lp, long key, R otherwise) {
      long slot = table.getOrDefault(lp, key, NO_SLOT);
      return slot == NO_SLOT ? otherwise : records.get(lp, slot);
    }

    @Override
    public void put(Lp lp, long key, R value) {
      long slot = table.getOrDefault(lp, key, NO_SLOT);
      if (slot == NO_SLOT) {
        table.put(lp, key, records.add(lp, value));
      } else {
        records.set(lp, slot, value);
      }
    }

    @Override
    public boolean remove(Lp lp, long key) {
      long slot = table.getOrDefault(lp, key, NO_SLOT);
      if (slot != NO_SLOT) {
        records.remove(lp, slot);
      }
      return table.remove(lp, key);
    }
  }
}
