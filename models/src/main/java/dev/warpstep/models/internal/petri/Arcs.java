package dev.warpstep.models.internal.petri;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** A number of tokens for each of some places. */
final class Arcs {
  private final int[] places;
  private final long[] tokens;

  Arcs(SortedMap<Integer, Long> tokensByPlace) {
    places = tokensByPlace.keySet().stream().mapToInt(Integer::intValue).toArray();
    tokens = tokensByPlace.values().stream().mapToLong(Long::longValue).toArray();
  }

  int size() {
    return places.length;
  }

  int place(int arc) {
    return places[arc];
  }

  long tokens(int arc) {
    return tokens[arc];
  }

  IntStream places() {
    return Arrays.stream(places);
  }

  boolean sameAs(Arcs other) {
    return Arrays.equals(places, other.places) && Arrays.equals(tokens, other.tokens);
  }
}
