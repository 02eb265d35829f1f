package dev.warpstep.analysis.internal.papers;

import dev.warpstep.internal.base.text.Labels;

/** How far the data bear out a claim, from the best to the worst. */
public enum Verdict {
  CONFIRMED,
  APPROXIMATE,
  /** The intervals allow more than one of the other verdicts. */
  UNDECIDED,
  NOT_CONFIRMED;

  /** Returns the verdict of the first condition that holds. */
  public static Verdict of(boolean confirmed, boolean approximate) {
    if (confirmed) {
      return CONFIRMED;
    }
    return approximate ? APPROXIMATE : NOT_CONFIRMED;
  }

  /** Takes the verdicts of the kindest and of the harshest reading of the intervals. */
  public static Verdict between(Verdict kindest, Verdict harshest) {
    return kindest == harshest ? kindest : UNDECIDED;
  }

  /** Returns the verdict in words, such as "not confirmed". */
  public String text() {
    return Labels.of(this).replace('-', ' ');
  }
}
