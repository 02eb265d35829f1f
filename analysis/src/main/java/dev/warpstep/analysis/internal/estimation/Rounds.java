package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.internal.base.words.Frame;
import java.util.List;

/** Says how many runs there are to be, from the results so far and from nothing else. */
public interface Rounds {
  /** Returns the number of runs for the next round to reach, those so far included. */
  int wanted(List<Frame> runs);

  /** Returns how many runs it is likely to take in the end. */
  int forecast(List<Frame> runs);
}
