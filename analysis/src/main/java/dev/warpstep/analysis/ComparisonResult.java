package dev.warpstep.analysis;

import dev.warpstep.Result;
import dev.warpstep.internal.run.client.Agreement;
import java.util.List;
import java.util.Optional;

/**
 * One model's runs on several engines.
 *
 * @param runs the runs in order; only the last can have been interrupted
 * @param report where the report is stored, if it is
 */
public record ComparisonResult(List<Result> runs, Optional<String> report) {
  /** Copies the list. */
  public ComparisonResult {
    runs = List.copyOf(runs);
  }

  /** Returns whether the runs committed the same events and ended in the same state. */
  public boolean digestsEqual() {
    return new Agreement(runs).digestsEqual();
  }

  /** Returns whether each metric has the same mean in all runs. */
  public boolean metricsEqual() {
    return new Agreement(runs).metricsEqual();
  }

  /** Returns a clause such as "their digests differ", unless the runs agree. */
  public Optional<String> difference() {
    return new Agreement(runs).difference();
  }
}
