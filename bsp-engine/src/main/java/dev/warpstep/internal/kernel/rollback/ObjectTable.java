package dev.warpstep.internal.kernel.rollback;

import dev.warpstep.internal.base.words.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps objects for the undo log, which holds only their indices. */
final class ObjectTable {
  private final List<@Nullable Object> objects = new ArrayList<>();
  private final IntList freeIndices = new IntList();

  int put(Object object) {
    if (freeIndices.size() == 0) {
      objects.add(object);
      return objects.size() - 1;
    }
    int index = freeIndices.removeLast();
    objects.set(index, object);
    return index;
  }

  int size() {
    return objects.size() - freeIndices.size();
  }

  Object take(long index) {
    freeIndices.add((int) index);
    return Objects.requireNonNull(objects.set((int) index, null));
  }
}
