package dev.warpstep.models.internal.queueing.time;

import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.check.SpecException;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Values by a number of jobs. Each holds from its number up to the next one's, and the first also
 * below.
 */
public record Ranges<T>(NavigableMap<Integer, T> byStart) {
  public Ranges {
    if (byStart.isEmpty()) {
      throw new SpecException("a setting that depends on the load needs at least one range");
    }
    Checks.notNegative("the number of jobs at which a range starts", byStart.firstKey());
  }

  public T at(int jobs) {
    return Objects.requireNonNullElse(byStart.floorEntry(jobs), byStart.firstEntry()).getValue();
  }

  /** Returns the place among the {@link #values} of the one that holds. */
  public int indexAt(int jobs) {
    return Math.max(0, byStart.headMap(jobs, true).size() - 1);
  }

  public List<T> values() {
    return List.copyOf(byStart.values());
  }

  public <R> Ranges<R> map(Function<T, R> change) {
    NavigableMap<Integer, R> changed = new TreeMap<>();
    byStart.forEach((start, value) -> changed.put(start, change.apply(value)));
    return new Ranges<>(changed);
  }
}
