package dev.warpstep.models.internal.queueing.routing;

import dev.warpstep.model.LongArray;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.spec.Network;
import dev.warpstep.models.internal.queueing.spec.Paths;
import dev.warpstep.models.internal.queueing.spec.Paths.Exit;
import dev.warpstep.models.internal.queueing.spec.Paths.Visit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The stops of a network, by their id and by their station. They and their ways are made in the
 * order of their stations, so that an engine that runs LP by LP reads them from front to back.
 */
public final class Layout {
  private record ExitAt(int lp, int exit) {}

  private final Paths paths;
  private final Stop[] stops;
  private final int[] placeOfStop;
  private final List<List<Stop>> stopsOfLp;

  public Layout(Setup setup, Network network, Paths paths, Meters meters) {
    this.paths = paths;
    stops = new Stop[paths.visits().size()];
    placeOfStop = new int[stops.length];
    stopsOfLp = network.stations().stream().<List<Stop>>map(station -> new ArrayList<>(1)).toList();
    Draws draws = new Draws();
    Way[] ways = new Way[paths.exits().size()];
    int[] turnsOfLp = new int[stopsOfLp.size()];
    Map<ExitAt, Integer> turnOfExit = new HashMap<>();
    for (Visit visit : paths.visits()) {
      visit.exits().stream()
          .filter(exit -> paths.exits().get(exit).inTurn())
          .forEach(
              exit ->
                  turnOfExit.computeIfAbsent(
                      new ExitAt(visit.lp(), exit), at -> turnsOfLp[at.lp()]++));
    }
    LongArray turns = setup.longArray("turns", lp -> turnsOfLp[lp]);
    // The metrics come in the order of the visits.
    paths.visits().forEach(meters::of);
    int place = 0;
    for (Visit visit :
        paths.visits().stream().sorted(Comparator.comparingInt(Visit::lp)).toList()) {
      Way[] own = new Way[visit.exits().size()];
      for (int i = 0; i < own.length; i++) {
        int exit = visit.exits().get(i);
        Integer turn = turnOfExit.get(new ExitAt(visit.lp(), exit));
        if (ways[exit] == null) {
          ways[exit] = new Way(paths, paths.exits().get(exit), meters, draws);
        }
        own[i] = turn == null ? ways[exit] : ways[exit].inTurn(turns, turn);
      }
      placeOfStop[visit.id()] = place;
      stops[place] = new Stop(visit, at(visit.lp()).size(), meters, draws, own);
      at(visit.lp()).add(stops[place++]);
    }
  }

  public int lps() {
    return stopsOfLp.size();
  }

  public Stop stop(long id) {
    return stops[placeOfStop[(int) id]];
  }

  public List<Stop> at(int lp) {
    return stopsOfLp.get(lp);
  }

  /** Returns for each station whether one of its links leads to a station that blocks. */
  public boolean[] blockable() {
    List<Boolean> exitBlocks =
        paths.exits().stream()
            .map(exit -> exit.steps().stream().anyMatch(step -> stop(step.visit()).blocks))
            .toList();
    boolean[] blockable = new boolean[stopsOfLp.size()];
    for (Visit visit : paths.visits()) {
      blockable[visit.lp()] |= visit.exits().stream().anyMatch(exitBlocks::get);
    }
    return blockable;
  }

  /** Returns the other stations that can block a visit's job. */
  public IntStream blockersOf(Visit visit) {
    return exitsOf(visit)
        .flatMap(exit -> exit.steps().stream())
        .map(step -> stop(step.visit()))
        .filter(next -> next.blocks && next.lp != visit.lp())
        .mapToInt(next -> next.lp);
  }

  private Stream<Exit> exitsOf(Visit visit) {
    return visit.exits().stream().map(paths.exits()::get);
  }
}
