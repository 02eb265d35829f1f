package dev.warpstep.models.internal.queueing.routing;

import dev.warpstep.model.Lp;
import dev.warpstep.model.RandomStream;
import java.util.Arrays;
import java.util.List;

/** Picks an index with given probabilities. */
public final class Choice implements Router.LinkPicker {
  private static final Choice CERTAIN = new Choice(new double[] {1});

  private final double[] cumulative;

  private Choice(double[] cumulative) {
    this.cumulative = cumulative;
  }

  /** Makes the choice; the weights need not sum to 1. */
  public static Choice of(List<Double> weights) {
    if (weights.size() <= 1) {
      return CERTAIN;
    }
    double[] cumulative = new double[weights.size()];
    Arrays.setAll(cumulative, i -> (i == 0 ? 0 : cumulative[i - 1]) + weights.get(i));
    return new Choice(cumulative);
  }

  @Override
  public int pick(Lp lp) {
    return pick(lp.random());
  }

  /** Picks an index, and draws nothing if there is only one. */
  public int pick(RandomStream random) {
    int low = 0;
    int high = cumulative.length - 1;
    double point = high == 0 ? 0 : random.nextDouble() * cumulative[high];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (point < cumulative[middle]) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
