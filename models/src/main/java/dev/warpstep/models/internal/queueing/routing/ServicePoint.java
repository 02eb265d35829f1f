package dev.warpstep.models.internal.queueing.routing;

import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.meter.Meter;
import dev.warpstep.models.internal.queueing.meter.Meters;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Visit} made ready for the handlers. A job's arrival names the service point that it is
 * for.
 */
public final class ServicePoint {
  public static final int VARYING = 0;

  public final int id;
  public final int lp;

  /** Its index among the service points of its station. */
  public final int index;

  /** The number of forks that the job has passed without their joins. */
  public final int depth;

  /** The tasks of a task's job, or {@link #VARYING} if the task must bring their number. */
  public final int siblings;

  /** The LP of the region that must learn if the job is lost, or {@link Paths#NONE}. */
  public final int region;

  public final boolean closed;
  public final boolean endsCycle;
  public final boolean blocks;
  public final boolean stalls;
  public final boolean drops;
  public final Sampler time;
  public final Sampler length;
  public final Meter meter;
  public final Meter system;
  private final @Nullable Router onlyRouter;
  private final Router[] routers;
  private final List<Meter> leaving;
  private final Choice choiceOfRouter;

  ServicePoint(
      Visit visit, int index, Paths paths, Meters meters, SamplerCache samplers, Router[] routers) {
    id = visit.id();
    lp = visit.lp();
    this.index = index;
    depth = visit.forks().size();
    siblings = visit.hasRandomSiblings() ? VARYING : (int) visit.siblings();
    region = visit.region() == Paths.NONE ? Paths.NONE : visit.regionToFree();

    closed = visit.jobClass().isClosed();
    endsCycle = visit.endsCycle();
    blocks = visit.capacity().blocks();
    stalls = visit.capacity().stalls();
    drops = visit.capacity().drops();
    // Times with a memory come from elsewhere.
    time =
        samplers.sampler(visit.time().hasMemory() ? Distribution.Deterministic.ZERO : visit.time());
    length = samplers.sampler(visit.jobClass().length());
    meter = meters.of(visit);
    system = meters.ofSystem(visit.systemClass());
    this.routers = routers;
    leaving =
        visit.station() instanceof Station.ClassSwitch || visit.station() instanceof Station.Join
            ? visit.exits().stream()
                .map(exit -> meters.ofLeaving(visit, paths.exits().get(exit).jobClass()))
                .toList()
            : List.of();
    onlyRouter = routers.length == 1 ? routers[0] : null;
    choiceOfRouter = samplers.choice(visit.chances());
  }

  /** Returns the router of a visit that has only one exit. */
  public Router router() {
    return Objects.requireNonNull(onlyRouter);
  }

  public Router router(int exit) {
    return routers[exit];
  }

  /**
   * Picks the class that a job leaves a class switch or a join with, counts the job, and returns
   * that class's router.
   */
  public Router leave(Lp lp) {
    int exit = choiceOfRouter.pick(lp.random());
    leaving.get(exit).passed(lp);
    return routers[exit];
  }
}
