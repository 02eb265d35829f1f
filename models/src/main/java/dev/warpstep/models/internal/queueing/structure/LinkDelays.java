package dev.warpstep.models.internal.queueing.structure;

import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.clock.TimeGrid;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Step;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.network.Signals;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The links of a network with their least delays, and the stations that make up for a link without
 * one by drawing their times ahead. None does so unless that gives every link a positive bound.
 */
public final class LinkDelays {
  /** A network with more is so dense that no partition could follow its links. */
  private static final int MAX_DECLARED_LINKS = 5_000_000;

  /** A promise scans one time for each server, and the least of many is next to nothing. */
  private static final int MAX_PROMISING_SERVERS = 256;

  /** What matters of an exit, found once since many stations may share it. */
  private record Outlet(
      List<Step> steps, double leastDelay, List<Step> instant, List<Step> blocking) {}

  private final BitSet stallable = new BitSet();
  private final List<Visit> visits;
  private final List<Station> stations;
  private final List<Outlet> outlets;
  private final IdentityHashMap<Distribution, Double> leastTimes = new IdentityHashMap<>();
  private final Set<Signals.Channel> channels;
  private final double leastLength;
  private final TimeGrid grid;
  private final BitSet promising = new BitSet();

  public LinkDelays(Network network, Signals signals) {
    Paths paths = network.paths();
    channels = signals.channels();
    grid = network.ties().grid();
    visits = paths.visits();
    if (network.stalls()) {
      visits.stream().filter(paths::canStall).forEach(visit -> stallable.set(visit.lp()));
    }
    stations = network.stations();
    outlets = paths.exits().stream().map(exit -> outlet(exit.steps())).toList();
    // A job keeps its length when it changes its class.
    leastLength =
        network.classes().stream().mapToDouble(jobs -> least(jobs.length())).min().orElseThrow();
    visits.stream()
        .filter(visit -> leastHold(visit) == 0 && leaves(visit, Outlet::instant))
        .forEach(visit -> promising.set(visit.lp()));
    if (!channels.isEmpty()
        || visits.stream()
            .anyMatch(
                visit -> isReleased(visit) || (promising.get(visit.lp()) && !canPromise(visit)))) {
      promising.clear();
    }
  }

  /** Declares the links, or in a dense network the least delay of them all. */
  public void declare(Setup setup) {
    long steps =
        visits.stream().flatMap(this::outletsOf).mapToLong(outlet -> outlet.steps().size()).sum();
    if (channels.isEmpty() && visits.stream().noneMatch(visit -> leaves(visit, Outlet::steps))) {
      setup.lookahead(Double.POSITIVE_INFINITY);
    } else if (steps > MAX_DECLARED_LINKS) {
      setup.lookahead(
          channels.isEmpty()
              ? visits.stream().mapToDouble(this::leastDelayFrom).min().orElseThrow()
              : 0);
    } else {
      for (Visit visit : visits) {
        outletsOf(visit)
            .forEach(outlet -> outlet.steps().forEach(step -> declareLink(setup, visit, step)));
      }
      channels.forEach(channel -> setup.link(channel.from(), channel.to()));
    }
  }

  public boolean isPromised() {
    return !promising.isEmpty();
  }

  /**
   * Returns how many times each stop of a station draws ahead. One for each server is enough, since
   * any further service starts after one of those has ended.
   */
  public int drawsAhead(int lp) {
    if (!promising.get(lp)) {
      return 0;
    }
    return stations.get(lp) instanceof Station.Queue queue ? queue.servers() : 1;
  }

  /** Returns the least factor on the times that a station draws. */
  public double leastFactor(int lp) {
    return stations.get(lp).serves() ? leastLength : 1;
  }

  private void declareLink(Setup setup, Visit from, Step step) {
    int to = target(step).lp();
    if (to != from.lp()) {
      setup
          .link(from.lp(), to)
          .weight(step.share())
          .lookahead(leastDelay(from, least(step.delay())));
      if (blocks(step) && (from.station().serves() || isStalledSource(from))) {
        setup.link(to, from.lp()).weight(step.share());
      }
    }
  }

  private double leastDelayFrom(Visit visit) {
    if (isReleased(visit)) {
      return 0;
    }
    return leastDelay(
        visit,
        outletsOf(visit).mapToDouble(Outlet::leastDelay).min().orElse(Double.POSITIVE_INFINITY));
  }

  /** Not the sum: an event's time is rounded twice, and could fall just short of it. */
  private double leastDelay(Visit from, double linkDelay) {
    return grid.least(Math.max(leastHold(from), linkDelay));
  }

  /** Returns the least time between the sending of a job and its departure. */
  private double leastHold(Visit visit) {
    boolean unbounded =
        interrupts(visit.station())
            || hasPool(visit.station())
            || (!(visit.station() instanceof Station.Queue) && stallable.get(visit.lp()));
    return unbounded ? 0 : least(visit.time()) * leastFactor(visit.lp());
  }

  private boolean canPromise(Visit visit) {
    Station station = visit.station();
    boolean fewAtOnce =
        station instanceof Station.Source
            || (station instanceof Station.Queue queue && queue.servers() <= MAX_PROMISING_SERVERS);
    return fewAtOnce
        && !interrupts(station)
        && !hasPool(station)
        && !(station instanceof Station.Queue queue && queue.discipline().knowsServiceTimes())
        && !visit.time().hasMemory()
        && leastFactor(visit.lp()) > 0
        && !visit.time().canBeZero();
  }

  /** Returns whether another station may free the job's server, which it does with no delay. */
  private boolean isReleased(Visit visit) {
    return isStalledSource(visit) || (visit.station().serves() && leaves(visit, Outlet::blocking));
  }

  private boolean isStalledSource(Visit visit) {
    return visit.station() instanceof Station.Source && stallable.get(visit.lp());
  }

  private boolean leaves(Visit visit, Function<Outlet, List<Step>> steps) {
    return outletsOf(visit)
        .map(steps)
        .anyMatch(some -> some.stream().anyMatch(step -> target(step).lp() != visit.lp()));
  }

  private Outlet outlet(List<Step> steps) {
    return new Outlet(
        steps,
        steps.stream()
            .mapToDouble(step -> least(step.delay()))
            .min()
            .orElse(Double.POSITIVE_INFINITY),
        steps.stream().filter(step -> least(step.delay()) == 0).toList(),
        steps.stream().filter(this::blocks).toList());
  }

  private Stream<Outlet> outletsOf(Visit visit) {
    return visit.exits().stream().map(outlets::get);
  }

  private double least(Distribution time) {
    return leastTimes.computeIfAbsent(time, Distribution::least);
  }

  private Visit target(Step step) {
    return visits.get(step.visit());
  }

  private boolean blocks(Step step) {
    return target(step).station().capacity().blocks();
  }

  private static boolean hasPool(Station station) {
    return station instanceof Station.Queue queue && queue.pool().isPresent();
  }

  private static boolean interrupts(Station station) {
    return station instanceof Station.Queue queue && queue.discipline().interrupts();
  }
}
