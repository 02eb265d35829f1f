package dev.warpstep.models.internal.queueing.spec;

import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.check.SpecException;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Keeps jobs, as tokens, until a transition takes them.
 *
 * @param room the most tokens in all
 * @param roomByClass the most of each class
 * @param waits the classes that wait for room, and are not dropped
 * @param order which token of a class is taken first; by default the oldest
 */
public record Place(
    String name,
    int room,
    PerClass<Integer> roomByClass,
    PerClass<Boolean> waits,
    PerClass<Discipline> order)
    implements Station {
  public Place {
    Stream.concat(Stream.of(room), roomByClass.values())
        .forEach(most -> Checks.notNegative("a place's capacity", most));
    if (!order
        .values()
        .allMatch(Set.of(Discipline.FCFS, Discipline.LCFS, Discipline.RANDOM)::contains)) {
      throw new SpecException("a place gives out its tokens by fcfs, lcfs or random");
    }
  }

  public boolean isLimited() {
    return room < Integer.MAX_VALUE || !roomByClass.isEmpty();
  }

  @Override
  public boolean losesJobs() {
    return isLimited() && (waits.isEmpty() || !waits.values().allMatch(Boolean::booleanValue));
  }
}
