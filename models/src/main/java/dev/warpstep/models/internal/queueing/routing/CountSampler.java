package dev.warpstep.models.internal.queueing.routing;

import com.google.common.primitives.Ints;
import dev.warpstep.model.RandomStream;
import dev.warpstep.models.internal.queueing.time.Counts;

/** Draws whole numbers. One that is certain takes no random number. */
public final class CountSampler {
  private final int[] values;
  private final Choice choice;

  public CountSampler(Counts counts) {
    values = Ints.toArray(counts.values());
    choice = Choice.of(counts.probabilities());
  }

  public int draw(RandomStream random) {
    return values[choice.pick(random)];
  }
}
