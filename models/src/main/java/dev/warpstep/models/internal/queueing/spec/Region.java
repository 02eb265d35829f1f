package dev.warpstep.models.internal.queueing.spec;

import dev.warpstep.models.internal.queueing.check.Checks;
import java.util.List;
import java.util.stream.Stream;

/**
 * Stations that have a limit on their jobs together. A job that does not fit is dropped or waits
 * outside.
 *
 * @param weights what a job counts for; 1 by default
 * @param sizes the memory that it takes; 1 by default
 * @param drops the classes that do not wait
 */
public record Region(
    String name,
    List<String> members,
    List<Limit> limits,
    PerClass<Double> weights,
    PerClass<Double> sizes,
    PerClass<Boolean> drops)
    implements Station {
  public Region {
    Stream.concat(weights.values(), sizes.values())
        .forEach(amount -> Checks.notNegative("a job's weight or size", amount));
  }

  /**
   * The most weight, or memory, of some classes.
   *
   * @param classes empty for all
   */
  public record Limit(List<String> classes, boolean ofMemory, double most) {
    public Limit {
      Checks.notNegative("a region's limit", most);
    }
  }

  /** Returns how much a job takes of a limit. */
  public double demand(Limit limit, String jobClass) {
    return limit.classes().isEmpty() || limit.classes().contains(jobClass)
        ? (limit.ofMemory() ? sizes : weights).get(jobClass).orElse(1.0)
        : 0;
  }

  @Override
  public boolean losesJobs() {
    return drops.values().anyMatch(Boolean::booleanValue);
  }

  @Override
  public Stream<String> namedStations() {
    return members.stream();
  }

  @Override
  public Stream<String> namedClasses() {
    return limits.stream().flatMap(limit -> limit.classes().stream());
  }
}
