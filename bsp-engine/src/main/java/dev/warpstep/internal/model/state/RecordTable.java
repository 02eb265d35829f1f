package dev.warpstep.internal.model.state;

import dev.warpstep.internal.model.access.ContractViolation;
import dev.warpstep.model.Lp;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an LP's records under slot numbers, so that any collection of numbers can hold records. Its
 * sequence has the count of slots ever used, and then those that are free again.
 */
record RecordTable<R extends Record>(StateHandles.Longs free, Class<R> type) {
  static final int INITIAL_LENGTH = 1;

  long add(Lp lp, R value) {
    long slot = free.get(lp, 0);
    if (free.size(lp) > INITIAL_LENGTH) {
      slot = free.removeLast(lp);
    } else {
      free.set(lp, 0, slot + 1);
    }
    set(lp, slot, value);
    return slot;
  }

  R get(Lp lp, long slot) {
    return Objects.requireNonNull(find(lp, slot));
  }

  @Nullable R find(Lp lp, long slot) {
    return type.cast(free.of(lp).record(free.sequence(), (int) slot));
  }

  void set(Lp lp, long slot, R value) {
    free.of(lp)
        .setRecord(
            free.sequence(), (int) slot, ContractViolation.notNull(value, free.place().name()));
  }

  R remove(Lp lp, long slot) {
    R value = get(lp, slot);
    free.of(lp).setRecord(free.sequence(), (int) slot, null);
    free.addLast(lp, slot);
    return value;
  }
}
