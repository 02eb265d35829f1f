package dev.warpstep.internal.run.client;

import com.google.common.math.DoubleMath;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import java.util.List;
import java.util.Optional;

/**
 * Whether runs of one experiment gave one answer. The digest leaves statistics out, so a model that
 * feeds them from a field of its own shows in the metrics alone.
 *
 * @param results one or more finished runs
 */
public record Agreement(List<Result> results) {
  /** A run that was extended from a checkpoint has summed its batches in another order. */
  private static final double ROUNDING = 1e-9;

  /** Returns whether the runs committed the same events and ended in the same state. */
  public boolean digestsEqual() {
    return results.stream().map(Result::digest).distinct().count() == 1;
  }

  /** Returns whether each metric has the same mean in all runs. */
  public boolean metricsEqual() {
    return firstUnequalMetric().isEmpty();
  }

  /** Returns a clause such as "their digests differ", unless the runs agree. */
  public Optional<String> difference() {
    return digestsEqual()
        ? firstUnequalMetric().map(name -> "their metric '" + name + "' differs")
        : Optional.of("their digests differ");
  }

  private Optional<String> firstUnequalMetric() {
    return results.stream()
        .flatMap(result -> result.metrics().keySet().stream())
        .distinct()
        .filter(name -> !results.stream().allMatch(result -> matchesFirst(result, name)))
        .findFirst();
  }

  private boolean matchesFirst(Result result, String name) {
    Metric first = results.get(0).metrics().get(name);
    Metric other = result.metrics().get(name);
    if (first == null || other == null) {
      return false;
    }
    double tolerance = Double.isFinite(first.mean()) ? ROUNDING * Math.abs(first.mean()) : 0;
    return DoubleMath.fuzzyEquals(first.mean(), other.mean(), tolerance);
  }
}
