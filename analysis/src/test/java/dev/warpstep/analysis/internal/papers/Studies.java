package dev.warpstep.analysis.internal.papers;

import com.google.common.collect.MoreCollectors;
import java.util.List;
import java.util.function.UnaryOperator;

/** What the tests of studies share. */
public final class Studies {
  private Studies() {}

  /** Returns a local runner with the default effort, which tells nobody of its progress. */
  public static ExperimentRunner runner(long seed) {
    return new ExperimentRunner(false, seed, UnaryOperator.identity(), (stage, done, total) -> {});
  }

  /** Returns the verdict on the only claim with that id. */
  public static Verdict verdict(List<Claim> claims, String id) {
    return claims.stream()
        .filter(claim -> claim.id().equals(id))
        .collect(MoreCollectors.onlyElement())
        .evidence()
        .verdict();
  }
}
