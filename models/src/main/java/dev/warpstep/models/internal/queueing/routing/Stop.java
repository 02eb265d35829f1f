package dev.warpstep.models.internal.queueing.routing;

import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.spec.Paths.Visit;
import org.jspecify.annotations.Nullable;

/** A {@link Visit} made ready for the handlers. A job's arrival names the stop that it is for. */
public final class Stop {
  public final int id;
  public final int lp;

  /** Its index among the stops of its station. */
  public final int index;

  /** The number of forks that the job has passed without their joins. */
  public final int depth;

  public final int siblings;
  public final int priority;
  public final boolean closed;
  public final boolean endsCycle;
  public final boolean blocks;
  public final Sampler time;
  public final Sampler length;
  public final Meter meter;
  public final Meter system;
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
  public Way way(Lp lp) {
    return onlyWay != null ? onlyWay : ways[choiceOfWay.pick(lp.random())];
  }
}
