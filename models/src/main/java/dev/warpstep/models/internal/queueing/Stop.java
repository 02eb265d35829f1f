package dev.warpstep.models.internal.queueing;

import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.spec.Paths.Visit;
import org.jspecify.annotations.Nullable;

/** A {@link Visit} made ready for the handlers. A job's arrival names the stop that it is for. */
final class Stop {
  final int id;
  final int lp;

  /** Its index among the stops of its station. */
  final int index;

  /** The number of forks that the job has passed without their joins. */
  final int depth;

  final int siblings;
  final int priority;
  final boolean closed;
  final boolean endsCycle;
  final boolean blocks;
  final Sampler time;
  final Sampler length;
  final Meter meter;
  final Meter system;
  private final @Nullable Way onlyWay;
  private final Way[] ways;
  private final Choice choiceOfWay;

  Stop(Visit visit, int index, Meters meters, Draws draws, Way[] ways) {
    id = visit.id();
    lp = visit.lp();
    this.index = index;
    depth = visit.forks().size();
    siblings = visit.siblings();
    priority = visit.jobClass().priority();
    closed = visit.jobClass().isClosed();
    endsCycle = visit.endsCycle();
    blocks = visit.station().capacity().blocks();
    time = draws.sampler(visit.time());
    length = draws.sampler(visit.jobClass().length());
    meter = meters.of(visit);
    system = meters.ofSystem(visit.jobClass());
    this.ways = ways;
    onlyWay = ways.length == 1 ? ways[0] : null;
    choiceOfWay = draws.choice(visit.chances());
  }

  /** Returns the way out. Only at a class switch is there one to pick. */
  Way way(Lp lp) {
    return onlyWay != null ? onlyWay : ways[choiceOfWay.pick(lp.random())];
  }
}
