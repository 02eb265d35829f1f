package dev.warpstep.analysis.internal.papers;

import dev.warpstep.internal.base.text.Labels;

/** How far the data bear out a claim. */
public enum Verdict {
  CONFIRMED,
  APPROXIMATE,
  NOT_CONFIRMED;

  /** Returns the verdict of the first condition that holds. */
  public static Verdict of(boolean confirmed, boolean approximate) {
    if (confirmed) {
      return CONFIRMED;
    }
    return approximate ? APPROXIMATE : NOT_CONFIRMED;
  }

  /** Returns the verdict in words, such as "not confirmed". */
  public String text() {
    return Labels.of(this).replace('-', ' ');
  }
}
