package dev.warpstep.models.internal.queueing.spec;

import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.Optional;

/**
 * A link to a station.
 *
 * @param to the station's name
 * @param delay the time that a job spends on the link
 * @param becomes the class that it has from then on, if that changes
 */
public record Route(String to, Distribution delay, Optional<String> becomes) {
  public Route {
    delay.requireMemoryless("a link's delay");
  }

  public Route(String to, Distribution delay) {
    this(to, delay, Optional.empty());
  }

  /** Makes a link that takes no time. */
  public Route(String to) {
    this(to, Distribution.Deterministic.ZERO);
  }

  public Route becoming(String jobClass) {
    return new Route(to, delay, Optional.of(jobClass));
  }
}
