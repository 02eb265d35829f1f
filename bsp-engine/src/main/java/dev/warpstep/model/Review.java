package dev.warpstep.model;

import dev.warpstep.Doubt;
import dev.warpstep.Metric;
import java.util.function.Predicate;

/** The metrics of a finished run or estimate, for a check that {@link Setup#onReview} declared. */
public interface Review {
  /** Returns a metric by its name. */
  Metric metric(String name);

  /** Returns how many runs the metrics are made of. A tally's count is the mean for one of them. */
  int replications();

  /** Adds a sentence to the result's warnings. */
  void warn(String sentence);

  /** Marks the metrics whose names pass a test as doubtful. Say why with {@link #warn}. */
  void doubt(Doubt reason, Predicate<String> names);
}
