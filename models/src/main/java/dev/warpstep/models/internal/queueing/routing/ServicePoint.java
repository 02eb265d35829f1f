package dev.warpstep.models.internal.queueing.routing;

import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.spec.Distribution;
import dev.warpstep.models.internal.queueing.spec.Paths;
import dev.warpstep.models.internal.queueing.spec.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.List;
import java.util.Objects;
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

  public final boolean closed;
  public final boolean endsCycle;
  public final boolean blocks;
  public final boolean stalls;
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
    siblings = visit.siblings();

    closed = visit.jobClass().isClosed();
    endsCycle = visit.endsCycle();
    blocks = visit.station().capacity().blocks();
    stalls = visit.station().capacity().stalls();
    // Times with a memory come from elsewhere.
    time =
        samplers.sampler(visit.time().hasMemory() ? Distribution.Deterministic.ZERO : visit.time());
    length = samplers.sampler(visit.jobClass().length());
    meter = meters.of(visit);
    system = meters.ofSystem(visit.jobClass());
    this.routers = routers;
    leaving =
        visit.station() instanceof Station.ClassSwitch
            ? visit.exits().stream()
                .map(exit -> meters.ofLeaving(visit, paths.exits().get(exit).jobClass()))
                .toList()
            : List.of();
    onlyRouter = routers.length == 1 ? routers[0] : null;
    choiceOfRouter = samplers.choice(visit.chances());
  }

  /** Returns the only router of any station but a class switch. */
  public Router router() {
    return Objects.requireNonNull(onlyRouter);
  }

  /**
   * Picks the class that a job leaves a class switch with, counts the job, and returns that class's
   * router.
   */
  public Router switchClass(Lp lp) {
    int exit = choiceOfRouter.pick(lp.random());
    leaving.get(exit).passed(lp);
    return routers[exit];
  }
}
