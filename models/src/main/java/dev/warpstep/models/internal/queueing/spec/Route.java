package dev.warpstep.models.internal.queueing.spec;

/**
 * A link to a station.
 *
 * @param to the station's name
 * @param delay the time that a job spends on the link
 */
public record Route(String to, Distribution delay) {
  public Route {
    Checks.memoryless("a link's delay", delay);
  }

  /** Makes a link that takes no time. */
  public Route(String to) {
    this(to, Distribution.Deterministic.ZERO);
  }
}
