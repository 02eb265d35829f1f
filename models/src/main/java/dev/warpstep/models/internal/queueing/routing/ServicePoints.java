package dev.warpstep.models.internal.queueing.routing;

import dev.warpstep.model.LongArray;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.meter.Meters;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Exit;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The service points of a network, by their id and by their station. They and their routers are
 * made in the order of their stations, so that an engine that runs LP by LP reads them from front
 * to back.
 */
public final class ServicePoints {
  private record ExitAt(int lp, int exit) {}

  private final Paths paths;
  private final ServicePoint[] points;
  private final int[] placeOfPoint;
  private final List<List<ServicePoint>> pointsOfLp;

  public ServicePoints(Setup setup, Network network, Paths paths, Meters meters) {
    this.paths = paths;
    points = new ServicePoint[paths.visits().size()];
    placeOfPoint = new int[points.length];
    pointsOfLp =
        network.stations().stream().<List<ServicePoint>>map(station -> new ArrayList<>(1)).toList();
    SamplerCache samplers = new SamplerCache();
    Router[] routers = new Router[paths.exits().size()];
    int[] turnsOfLp = new int[pointsOfLp.size()];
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
      Router[] own = new Router[visit.exits().size()];
      for (int i = 0; i < own.length; i++) {
        int exit = visit.exits().get(i);
        Integer turn = turnOfExit.get(new ExitAt(visit.lp(), exit));
        if (routers[exit] == null) {
          routers[exit] = new Router(paths, paths.exits().get(exit), samplers);
        }
        own[i] = turn == null ? routers[exit] : routers[exit].inTurn(turns, turn);
      }
      placeOfPoint[visit.id()] = place;
      points[place] = new ServicePoint(visit, at(visit.lp()).size(), paths, meters, samplers, own);
      at(visit.lp()).add(points[place++]);
    }
  }

  public int lps() {
    return pointsOfLp.size();
  }

  public ServicePoint point(long id) {
    return points[placeOfPoint[(int) id]];
  }

  public Visit visitOf(ServicePoint point) {
    return paths.visits().get(point.id);
  }

  /** Returns the visits to an LP's stations, in the order of its service points. */
  public List<Visit> visitsAt(int lp) {
    return at(lp).stream().map(this::visitOf).toList();
  }

  public List<ServicePoint> at(int lp) {
    return pointsOfLp.get(lp);
  }

  /** Returns for each station whether one of its links leads to a station that blocks. */
  public boolean[] blockable() {
    List<Boolean> exitBlocks =
        paths.exits().stream()
            .map(exit -> exit.steps().stream().anyMatch(step -> point(step.visit()).blocks))
            .toList();
    boolean[] blockable = new boolean[pointsOfLp.size()];
    for (Visit visit : paths.visits()) {
      blockable[visit.lp()] |= visit.exits().stream().anyMatch(exitBlocks::get);
    }
    return blockable;
  }

  /** Returns the other stations that can block a visit's job. */
  public IntStream blockersOf(Visit visit) {
    return exitsOf(visit)
        .flatMap(exit -> exit.steps().stream())
        .map(step -> point(step.visit()))
        .filter(next -> next.blocks && next.lp != visit.lp())
        .mapToInt(next -> next.lp);
  }

  private Stream<Exit> exitsOf(Visit visit) {
    return visit.exits().stream().map(paths.exits()::get);
  }
}
