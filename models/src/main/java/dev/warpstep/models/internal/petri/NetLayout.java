package dev.warpstep.models.internal.petri;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A net laid out on LPs, with the look-up tables of a run. */
final class NetLayout {
  private static final int MOST_WATCHERS_VISITED = 32;

  final int lps;
  final Transition[] transitions;
  final LpAssignment ofTransitions;
  final LpAssignment ofPlaces;
  private final List<NetPlace> places;
  private final int[][] watchers;
  private final MarkingChange[] parcels;
  private final int[] firstParcels;

  NetLayout(Net net) {
    places = net.places();
    transitions = net.transitions().toArray(Transition[]::new);
    int[] regions = Splitter.split(net);
    lps = Arrays.stream(regions).max().orElseThrow() + 1;
    ofTransitions = new LpAssignment(Arrays.copyOf(regions, transitions.length), lps);
    ofPlaces =
        new LpAssignment(Arrays.copyOfRange(regions, transitions.length, regions.length), lps);
    watchers = net.watchers();
    List<MarkingChange> all = new ArrayList<>();
    firstParcels = new int[transitions.length + 1];
    for (int transition = 0; transition < transitions.length; transition++) {
      all.addAll(parcelsOf(transitions[transition].changes));
      firstParcels[transition + 1] = all.size();
    }
    parcels = all.toArray(MarkingChange[]::new);
  }

  private List<MarkingChange> parcelsOf(Arcs changes) {
    Map<Integer, SortedMap<Integer, Long>> byLp = new TreeMap<>();
    for (int arc = 0; arc < changes.size(); arc++) {
      byLp.computeIfAbsent(ofPlaces.lpOf(changes.place(arc)), lp -> new TreeMap<>())
          .put(changes.place(arc), changes.tokens(arc));
    }
    return byLp.entrySet().stream()
        .map(tokens -> new MarkingChange(tokens.getKey(), new Arcs(tokens.getValue())))
        .toList();
  }

  /** Returns the transitions whose enabling depends on a place. */
  int[] watchersOf(int place) {
    return watchers[place];
  }

  /** Returns whether too many transitions watch a place to visit them all at each change. */
  boolean isShared(int place) {
    return watchers[place].length > MOST_WATCHERS_VISITED;
  }

  List<NetPlace> places() {
    return places;
  }

  MarkingChange parcel(int parcel) {
    return parcels[parcel];
  }

  /** Returns the first of a transition's parcels, which end where the next transition's begin. */
  int firstParcel(int transition) {
    return firstParcels[transition];
  }

  int destination(int parcel) {
    return parcels[parcel].lp();
  }

  /** Names an LP after its first transition, or after its place if it has none. */
  String nameOf(int lp) {
    int[] own = ofTransitions.at(lp);
    if (own.length == 0) {
      return places.get(ofPlaces.at(lp)[0]).name();
    }
    return transitions[own[0]].name + (own.length == 1 ? "" : " and " + (own.length - 1) + " more");
  }
}
