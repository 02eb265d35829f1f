package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.DoubleField;
import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.NodeWrapper;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.job.Postponements;
import dev.warpstep.models.internal.queueing.routing.Sampler;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Impatience;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.List;

/** Keeps the jobs that find a queue full in an orbit. Each is an event that tries again. */
final class RetrialNode extends NodeWrapper {
  /** What all such nodes declare together: an attempt, and when its job joined the orbit. */
  record Attempts(EventType type, DoubleField since) {
    Attempts(Setup setup) {
      this(setup.eventType("retrial"), setup.doubleField("inOrbitSince"));
    }
  }

  private final BufferingNode queue;
  private final Jobs jobs;
  private final Attempts attempts;
  private final List<Sampler> times;

  RetrialNode(BufferingNode queue, Parts parts, Impatience impatience, int lp, Attempts attempts) {
    super(queue);
    this.queue = queue;
    jobs = parts.jobs();
    this.attempts = attempts;
    times =
        parts.byPoint(
            lp,
            visit ->
                Sampler.of(
                    impatience
                        .retrial()
                        .get(visit.jobClass().name())
                        .orElse(Distribution.Deterministic.ZERO)));
  }

  @Override
  public void arrive(Lp lp, ServicePoint at, Event job) {
    if (at.drops) {
      queue.arrive(lp, at, job);
    } else if (queue.isFull(lp)) {
      at.meter.record(lp, Quantity.ORBIT_POPULATION, 1);
      orbit(lp, at, job, lp.now());
    } else {
      enter(lp, at, job, lp.now());
    }
  }

  @Override
  public void resume(Lp lp, ServicePoint at, Event event) {
    if (!event.is(attempts.type())) {
      super.resume(lp, at, event);
      return;
    }
    double since = event.get(attempts.since());
    Postponements later = queue.state.postponements;
    if (later != null
        && queue.isFull(lp)
        && (later.isNew(event) || queue.maySoonServe(lp, event))) {
      later.postpone(lp, at, event, attempts.type()).with(attempts.since(), since).priority(1);
      return;
    }
    at.meter.record(lp, Quantity.RETRIAL_RATE, 1);
    at.system.record(lp, Quantity.RETRIAL_RATE, 1);
    if (queue.isFull(lp)) {
      orbit(lp, at, event, since);
    } else {
      at.meter.record(lp, Quantity.ORBIT_POPULATION, -1);
      enter(lp, at, event, since);
    }
  }

  private void orbit(Lp lp, ServicePoint at, Event job, double since) {
    double time = jobs.after(lp, times.get(at.index).draw(lp.random()));
    jobs.copy(lp, at, job, jobs.send(lp, at, time, attempts.type()).with(attempts.since(), since));
  }

  /** A job that enters at once counts too, with no time in the orbit. */
  private void enter(Lp lp, ServicePoint at, Event job, double since) {
    at.meter.record(lp, Quantity.ORBIT_TIME, lp.now() - since);
    queue.arrive(lp, at, job);
  }
}
