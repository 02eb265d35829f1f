package dev.warpstep.models.internal.queueing.spec;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.check.SpecException;
import java.util.Map;
import java.util.Set;

/**
 * The room in a queue.
 *
 * @param jobs the most jobs that it holds, those in service included
 * @param dropped the classes that are dropped, whatever happens to the others
 */
public record Capacity(int jobs, WhenFull whenFull, Set<String> dropped) {
  /** Room for any number of jobs. */
  public static final Capacity UNLIMITED = new Capacity(Integer.MAX_VALUE, WhenFull.DROP);

  public Capacity {
    Checks.require(jobs >= 1, "the capacity", "at least 1", jobs);
  }

  public Capacity(int jobs, WhenFull whenFull) {
    this(jobs, whenFull, Set.of());
  }

  /** Takes each class's rule. All but those that drop must have the same. */
  public static Capacity of(int jobs, Map<String, WhenFull> rules) {
    Set<WhenFull> others = Sets.difference(Set.copyOf(rules.values()), Set.of(WhenFull.DROP));
    if (others.size() > 1) {
      throw new SpecException(
          "the classes that a full queue does not drop must have the same rule");
    }
    return others.isEmpty()
        ? new Capacity(jobs, WhenFull.DROP)
        : new Capacity(
            jobs,
            others.iterator().next(),
            Set.copyOf(Maps.filterValues(rules, WhenFull.DROP::equals).keySet()));
  }

  /** Returns the room as one class meets it. */
  public Capacity forClass(String jobClass) {
    return dropped.isEmpty()
        ? this
        : new Capacity(jobs, dropped.contains(jobClass) ? WhenFull.DROP : whenFull);
  }

  /** What happens to a job that finds no room. */
  public enum WhenFull {
    /** It is lost. */
    DROP,
    /** It stays where it was served, and keeps its server, until there is room. */
    BLOCK,
    /**
     * It waits at the door and counts there. Meanwhile the server, delay or source that it came
     * from sends no other.
     */
    STALL,
    /** It waits at the door and counts there, but holds up nothing behind it. */
    WAIT,
    /** It tries again after a time, and meanwhile is in the queue's orbit. */
    RETRY
  }

  /** Returns whether a job can be lost. */
  public boolean drops() {
    return jobs < Integer.MAX_VALUE && (whenFull == WhenFull.DROP || !dropped.isEmpty());
  }

  /** Returns whether a job can be blocked. */
  public boolean blocks() {
    return jobs < Integer.MAX_VALUE && (whenFull == WhenFull.BLOCK || whenFull == WhenFull.STALL);
  }

  /** Returns whether a blocked job counts here, and not where it came from. */
  public boolean stalls() {
    return blocks() && whenFull == WhenFull.STALL;
  }

  /** Returns whether a job at the door counts here. */
  public boolean countsAtDoor() {
    return jobs < Integer.MAX_VALUE && (whenFull == WhenFull.STALL || whenFull == WhenFull.WAIT);
  }

  public boolean retries() {
    return jobs < Integer.MAX_VALUE && whenFull == WhenFull.RETRY;
  }
}
