package dev.warpstep.analysis.internal.estimation.plan;

import dev.warpstep.InvalidInputException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A parameter, and the values at which to estimate. */
public record Sweep(String parameter, List<String> values) {
  /** Refuses a value that stands twice. */
  public Sweep {
    Set<String> seen = new HashSet<>();
    for (String value : values) {
      if (!seen.add(value)) {
        throw new InvalidInputException("The sweep has the value '" + value + "' more than once.");
      }
    }
  }
}
