package dev.warpstep.internal.model.random;

/** The 64-bit hashes behind random streams and digests. They guard against slips, not attacks. */
public final class Hashes {
  /** 2^64 divided by the golden ratio. */
  public static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private Hashes() {}

  /** Spreads each bit over the whole word, one to one: the finaliser of SplitMix64. */
  public static long scramble(long word) {
    long mixed = (word ^ (word >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }

  /** Extends a running hash by a word. It is one to one in each argument. */
  public static long append(long hash, long word) {
    long mixed = (hash ^ word) * GOLDEN;
    return (mixed ^ (mixed >>> 32)) + GOLDEN;
  }
}
