package dev.warpstep.models.internal.queueing.spec;

import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.Optional;

/**
 * A kind of job. A closed class has a reference station, and its population is the sum of its
 * {@link InitialJobs}. An open one has none, and comes from sources or class switches.
 *
 * @param priority higher is served first, where a queue's discipline heeds it
 * @param reference the station at which each cycle of a closed class's job ends and the next begins
 * @param length a factor on all of a job's service times, drawn once when the job is made
 */
public record JobClass(String name, int priority, Optional<String> reference, Distribution length) {
  private static final Distribution UNIT = new Distribution.Deterministic(1);

  public JobClass {
    if (name.isBlank()) {
      throw new SpecException("a class needs a name");
    }
    length.requireMemoryless("a class's length");
  }

  /** Returns an open class of priority 0 and length 1. */
  public static JobClass open(String name) {
    return new JobClass(name, 0, Optional.empty(), UNIT);
  }

  /** Returns a closed class of priority 0 and length 1. */
  public static JobClass closed(String name, String reference) {
    return new JobClass(name, 0, Optional.of(reference), UNIT);
  }

  /** Returns this class with another priority. */
  public JobClass withPriority(int priority) {
    return new JobClass(name, priority, reference, length);
  }

  /** Returns this class with jobs that keep a length drawn from the distribution. */
  public JobClass withLength(Distribution length) {
    return new JobClass(name, priority, reference, length);
  }

  /** Returns whether the class has a fixed population. */
  public boolean isClosed() {
    return reference.isPresent();
  }

  /** Returns whether a job's length can be other than 1. */
  public boolean hasLength() {
    return !length.equals(UNIT);
  }
}
