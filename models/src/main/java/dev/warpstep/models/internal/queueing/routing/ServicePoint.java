package dev.warpstep.models.internal.queueing.routing;

import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.spec.Paths.Visit;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Visit} made ready for the handlers. A job's arrival names the service point that it is
 * for.
 */
public final class ServicePoint {
  public final int id;
  public final int lp;

  /** Its index among the service points of its station. */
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
  private final @Nullable Router onlyRouter;
  private final Router[] routers;
  private final Choice choiceOfRouter;

  ServicePoint(Visit visit, int index, Meters meters, SamplerCache samplers, Router[] routers) {
    id = visit.id();
    lp = visit.lp();
    this.index = index;
    depth = visit.forks().size();
    siblings = visit.siblings();
    priority = visit.jobClass().priority();
    closed = visit.jobClass().isClosed();
    endsCycle = visit.endsCycle();
    blocks = visit.station().capacity().blocks();
    time = samplers.sampler(visit.time());
    length = samplers.sampler(visit.jobClass().length());
    meter = meters.of(visit);
    system = meters.ofSystem(visit.jobClass());
    this.routers = routers;
    onlyRouter = routers.length == 1 ? routers[0] : null;
    choiceOfRouter = samplers.choice(visit.chances());
  }

  /** Returns the router. Only at a class switch is there one to pick. */
  public Router router(Lp lp) {
    return onlyRouter != null ? onlyRouter : routers[choiceOfRouter.pick(lp.random())];
  }
}
