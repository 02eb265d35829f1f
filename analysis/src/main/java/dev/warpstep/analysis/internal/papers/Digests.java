package dev.warpstep.analysis.internal.papers;

import dev.warpstep.Result;
import dev.warpstep.SimulationException;

/** Keeps a study from comparing runs that did not simulate the same events. */
public final class Digests {
  private Digests() {}

  /** Fails unless two runs of one case and seed gave the same answer. */
  public static void requireEqual(Result one, Result other, Object subject) {
    if (!one.digest().equals(other.digest())) {
      throw new SimulationException(
          "The engines disagree on " + subject + ", seed " + one.run().seed() + ".");
    }
  }
}
