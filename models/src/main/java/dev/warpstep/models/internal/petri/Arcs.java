package dev.warpstep.models.internal.petri;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** A number of tokens for each of some places. */
public final class Arcs {
  private final int[] places;
  private final long[] tokens;

  Arcs(SortedMap<Integer, Long> tokensByPlace) {
    places = tokensByPlace.keySet().stream().mapToInt(Integer::intValue).toArray();
    tokens = tokensByPlace.values().stream().mapToLong(Long::longValue).toArray();
  }

  public int size() {
    return places.length;
  }

  int place(int arc) {
    return places[arc];
  }

  long tokens(int arc) {
    return tokens[arc];
  }

  /** Returns the tokens for a place, or the given number if there is no arc to it. */
  long tokensOf(int place, long otherwise) {
    int arc = Arrays.binarySearch(places, place);
    return arc < 0 ? otherwise : tokens[arc];
  }

  IntStream places() {
    return Arrays.stream(places);
  }

  boolean sameAs(Arcs other) {
    return Arrays.equals(places, other.places) && Arrays.equals(tokens, other.tokens);
  }
}
