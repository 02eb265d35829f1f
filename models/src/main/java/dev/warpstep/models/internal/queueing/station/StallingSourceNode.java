package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.BooleanState;
import dev.warpstep.model.Event;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.routing.Router;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import java.util.List;

/**
 * A source before a queue that stalls. While one of its jobs waits at a door, each class's next job
 * is held back, and the time to the one after that does not begin.
 */
final class StallingSourceNode extends SourceNode {
  /** The state that all such nodes declare together. */
  record State(BooleanState stalled, LongQueue held) {
    State(Setup setup) {
      this(setup.booleanState("source.stalled"), setup.longQueue("source.held"));
    }
  }

  private final State state;

  StallingSourceNode(Jobs jobs, List<ServicePoint> points, State state) {
    super(jobs, points);
    this.state = state;
  }

  @Override
  public void resume(Lp lp, ServicePoint at, Event event) {
    if (event.is(jobs.release)) {
      state.stalled().set(lp, false);
    } else {
      state.held().addLast(lp, at.id);
    }
    while (!state.stalled().get(lp) && !state.held().isEmpty(lp)) {
      send(lp, jobs.point(state.held().removeFirst(lp)));
    }
  }

  private void send(Lp lp, ServicePoint at) {
    countBirth(lp, at);
    Router router = at.router();
    int link = router.pickLink(lp);
    ServicePoint next = jobs.point(router.point(link));
    state.stalled().set(lp, next.stalls);
    jobs.create(
        lp,
        at,
        jobs.send(
            lp,
            next,
            jobs.after(lp, router.drawDelay(lp, link)),
            next.stalls ? jobs.offer : jobs.arrival),
        lp.now());
    prepareNext(lp, at);
  }

  @Override
  void prepareNext(Lp lp, ServicePoint at) {
    jobs.remind(lp, at, jobs.takeNextBirth(lp, at));
  }
}
