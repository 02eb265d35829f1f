package dev.warpstep.internal.model.declaration;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.model.Link;
import java.util.Arrays;

/** The graph that a model declares between its LPs. Links are numbered in that order. */
public final class Links {
  private final IntList sources = new IntList();
  private final IntList targets = new IntList();
  private double[] weights = new double[16];
  private double[] lookaheads = new double[16];

  /** Returns the number of links. */
  public int size() {
    return sources.size();
  }

  /** Returns the LP that sends on a link. */
  public int source(int link) {
    return sources.get(link);
  }

  /** Returns the LP that receives on a link. */
  public int target(int link) {
    return targets.get(link);
  }

  /** Returns how busy a link is expected to be. */
  public double weight(int link) {
    return weights[link];
  }

  double lookahead(int link) {
    return lookaheads[link];
  }

  Link add(int source, int target) {
    int link = size();
    sources.add(source);
    targets.add(target);
    if (link == weights.length) {
      weights = Arrays.copyOf(weights, 2 * link);
      lookaheads = Arrays.copyOf(lookaheads, 2 * link);
    }
    return new Handle(link).weight(1);
  }

  void requireWithin(int lps) {
    for (int link = 0; link < size(); link++) {
      if (Math.min(source(link), target(link)) < 0 || Math.max(source(link), target(link)) >= lps) {
        throw refusal(link, "names an unknown LP");
      }
    }
  }

  private InvalidInputException refusal(int link, String fault) {
    return new InvalidInputException(
        "The model's link from LP " + source(link) + " to LP " + target(link) + " " + fault + ".");
  }

  private final class Handle implements Link {
    private final int link;

    Handle(int link) {
      this.link = link;
    }

    @Override
    public Link weight(double weight) {
      if (!(weight >= 0 && Double.isFinite(weight))) {
        throw refusal(link, "has the weight " + Numbers.exact(weight));
      }
      weights[link] = weight;
      return this;
    }

    @Override
    public Link lookahead(double delay) {
      if (!(delay >= 0)) {
        throw refusal(link, "has the lookahead " + Numbers.exact(delay));
      }
      lookaheads[link] = delay;
      return this;
    }
  }
}
