package dev.warpstep.analysis.internal.estimation.regeneration;

import java.util.List;
import java.util.SortedMap;

/**
 * The outcome of a polling pilot, and two ways to find in it where runs stop rising and start to
 * fall.
 *
 * @param margins for each value that was tried, its votes for "higher" less those for "lower"
 */
record Poll(String level, SortedMap<Integer, Integer> margins) {
  /**
   * Wang's rule: from the last value up to which all vote "higher", to the first from which all
   * vote "lower". One value that is outvoted by chance widens the range all the way to itself.
   */
  Range unanimous() {
    List<Integer> values = List.copyOf(margins.keySet());
    List<Boolean> higher = margins.values().stream().map(margin -> margin > 0).toList();
    int firstLower = higher.indexOf(false);
    return between(
        values, firstLower < 0 ? values.size() : firstLower, higher.lastIndexOf(true) + 1);
  }

  /** Returns the values around the cuts that the fewest votes contradict. */
  Range bestCut() {
    int lead = 0;
    int best = 0;
    int firstCut = 0;
    int lastCut = 0;
    int cut = 0;
    for (int margin : margins.values()) {
      cut++;
      lead += margin;
      if (lead > best) {
        best = lead;
        firstCut = cut;
      }
      if (lead == best) {
        lastCut = cut;
      }
    }
    return between(List.copyOf(margins.keySet()), firstCut, lastCut);
  }

  /** A cut is told by the number of values below it. */
  private Range between(List<Integer> values, int firstCut, int lastCut) {
    return new Range(
        level,
        values.get(Math.max(0, firstCut - 1)),
        values.get(Math.min(values.size() - 1, lastCut)));
  }
}
