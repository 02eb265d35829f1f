package dev.warpstep.internal.text;

/** Words about the version of a stored format. */
public final class Versions {
  private Versions() {}

  /** Returns the end of a sentence about a file whose format version cannot be read. */
  public static String unknown(long found, int known) {
    String advice = found > known ? "; use a newer Warpstep." : ".";
    return "it has format version " + found + ", but this Warpstep reads version " + known + advice;
  }
}
