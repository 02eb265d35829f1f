package dev.warpstep.models.internal.queueing.dispatch;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.Lp;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What one dispatcher knows of the stations, and what must hear when that changes. */
final class KnownValues {
  /** Stands for the element of a value that no station reports, and that counts as 0. */
  static final int UNKNOWN = -1;

  private final Supplier<DoubleArray> values;
  private final ListMultimap<Integer, Consumer<Lp>> listeners = ArrayListMultimap.create(16, 1);

  /** The array is declared only if a dispatcher comes to use it. */
  KnownValues(Supplier<DoubleArray> values) {
    this.values = values;
  }

  /** Adds, while the model is set up, what to call at the start and after each change. */
  void listen(int element, Consumer<Lp> listener) {
    listeners.put(element, listener);
  }

  void start(Lp lp) {
    listeners.values().forEach(listener -> listener.accept(lp));
  }

  double get(Lp lp, int element) {
    return element == UNKNOWN ? 0 : values.get().get(lp, element);
  }

  void set(Lp lp, int element, double value) {
    values.get().set(lp, element, value);
    if (!listeners.isEmpty()) {
      listeners.get(element).forEach(listener -> listener.accept(lp));
    }
  }
}
