package dev.warpstep.models.internal.queueing.spec;

import dev.warpstep.models.internal.queueing.check.Checks;
import java.util.Map;

/**
 * The tasks of a job that a join waits for.
 *
 * @param tasks how many, or all if the job has fewer
 * @param byClass if not empty, how many of each class instead
 */
public record Quorum(int tasks, Map<String, Integer> byClass) {
  public static final Quorum ALL = new Quorum(Integer.MAX_VALUE, Map.of());

  public Quorum {
    Checks.positive("a quorum", tasks);
    byClass.values().forEach(count -> Checks.notNegative("a guard's number of tasks", count));
  }

  public static Quorum of(int tasks) {
    return new Quorum(tasks, Map.of());
  }

  public static Quorum guard(Map<String, Integer> byClass) {
    return new Quorum(Integer.MAX_VALUE, byClass);
  }
}
