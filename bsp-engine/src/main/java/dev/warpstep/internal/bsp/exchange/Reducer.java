package dev.warpstep.internal.bsp.exchange;

import dev.warpstep.internal.base.words.Frame;

/** Reduces the offers of a superstep one by one, and allocates nothing. */
public final class Reducer {
  private final Frame none = new Frame();
  private final Frame even = new Frame();
  private final Frame odd = new Frame();
  private Reduction reduction = Reduction.NONE;
  private Frame result = none;

  public Reduction reduction() {
    return reduction;
  }

  public void use(Reduction chosen) {
    reduction = chosen;
  }

  /** Forgets the offers so far. */
  public void clear() {
    result = none;
  }

  /** Takes an offer, which must stay as it is while the result is in use. */
  public void add(Frame offer) {
    if (result.size() == 0) {
      result = offer;
    } else if (offer.size() > 0) {
      Frame combined = result == even ? odd : even;
      combined.clear();
      reduction.combine(result, offer, combined);
      result = combined;
    }
  }

  public Frame result() {
    return result;
  }
}
