package dev.warpstep.internal.model.declaration;

import java.util.stream.IntStream;

/**
 * What a model promises about its events between different LPs.
 *
 * @param constant the delay that all of them have at least, whatever their link
 * @param least the least delay that is declared between any two LPs, links included
 * @param promised whether LPs promise more as they run
 */
public record Lookahead(double constant, double least, boolean promised) {
  static Lookahead of(double constant, boolean promised, Links links, int lps) {
    return new Lookahead(constant, Math.max(constant, leastOn(links, lps)), promised);
  }

  /** Returns the least delay on a link. */
  public double on(Links links, int link) {
    return Math.max(constant, links.lookahead(link));
  }

  private static double leastOn(Links links, int lps) {
    if (links.size() == 0) {
      return lps == 1 ? Double.POSITIVE_INFINITY : 0;
    }
    return IntStream.range(0, links.size())
        .filter(link -> links.source(link) != links.target(link))
        .mapToDouble(links::lookahead)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
