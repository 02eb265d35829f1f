package dev.warpstep.internal.bsp.exchange;

import dev.warpstep.internal.base.words.Frame;

/** Makes one offer of two. Their order and grouping differ between peers, and must not matter. */
@FunctionalInterface
public interface Reduction {
  /** That of a peer that has made no offer. */
  Reduction NONE =
      (first, second, result) -> {
        throw new IllegalStateException("Some peers made an offer, but not all.");
      };

  /** Fills the result, which is empty at first. */
  void combine(Frame first, Frame second, Frame result);
}
