package dev.warpstep.models.internal.petri;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A net laid out on LPs, with the look-up tables of a run. */
final class Layout {
  final int lps;
  final Transition[] transitions;
  final Placement ofTransitions;
  final Placement ofPlaces;
  private final List<NetPlace> places;
  private final int[][] watchers;
  private final List<Arcs> parcels = new ArrayList<>();
  private final int[] firstParcels;

  Layout(Net net) {
    places = net.places();
    transitions = net.transitions().toArray(Transition[]::new);
    int[] regions = Splitter.split(net);
    lps = Arrays.stream(regions).max().orElseThrow() + 1;
    ofTransitions = new Placement(Arrays.copyOf(regions, transitions.length), lps);
    ofPlaces = new Placement(Arrays.copyOfRange(regions, transitions.length, regions.length), lps);
    watchers = findWatchers();
    firstParcels = new int[transitions.length + 1];
    for (int transition = 0; transition < transitions.length; transition++) {
      addParcels(transitions[transition].changes);
      firstParcels[transition + 1] = parcels.size();
    }
  }

  private int[][] findWatchers() {
    List<IntStream.Builder> found = places.stream().map(place -> IntStream.builder()).toList();
    for (int transition = 0; transition < transitions.length; transition++) {
      for (int place : transitions[transition].watchedPlaces()) {
        found.get(place).add(transition);
      }
    }
    return found.stream().map(builder -> builder.build().toArray()).toArray(int[][]::new);
  }

  private void addParcels(Arcs changes) {
    Map<Integer, SortedMap<Integer, Long>> byLp = new TreeMap<>();
    for (int arc = 0; arc < changes.size(); arc++) {
      byLp.computeIfAbsent(ofPlaces.lpOf(changes.place(arc)), lp -> new TreeMap<>())
          .put(changes.place(arc), changes.tokens(arc));
    }
    byLp.values().forEach(share -> parcels.add(new Arcs(share)));
  }

  List<NetPlace> places() {
    return places;
  }

  /** Returns the transitions that a change of the place can enable or disable. */
  int[] watchersOf(int place) {
    return watchers[place];
  }

  /** Returns a parcel: all that one firing changes at one LP. */
  Arcs parcel(int parcel) {
    return parcels.get(parcel);
  }

  /** Returns the first of a transition's parcels, which end where the next transition's begin. */
  int firstParcel(int transition) {
    return firstParcels[transition];
  }

  int destination(int parcel) {
    return ofPlaces.lpOf(parcel(parcel).place(0));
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
