package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.job.NodeWrapper;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.job.Slots;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Impatience;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import java.util.List;
import java.util.Optional;

/** Lets a job turn away from a queue, with a chance that depends on how many wait there. */
final class BalkingNode extends NodeWrapper {
  private final BufferingNode queue;
  private final List<Optional<Impatience.Balking>> rules;
  private final List<Integer> priorities;

  BalkingNode(Node inner, BufferingNode queue, Parts parts, Impatience impatience, int lp) {
    super(inner);
    this.queue = queue;
    rules = parts.byPoint(lp, visit -> impatience.balking().get(visit.jobClass().name()));
    priorities = parts.byPoint(lp, visit -> visit.jobClass().priority());
  }

  @Override
  public void arrive(Lp lp, ServicePoint at, Event job) {
    Jobs jobs = queue.jobs;
    Optional<Impatience.Balking> rule = rules.get(at.index);
    if (rule.isEmpty() || !lp.random().chance(rule.get().chanceAt(ahead(lp, at, rule.get())))) {
      super.arrive(lp, at, job);
      return;
    }
    queue.release(lp, job.is(jobs.offer) ? job.sender() : Slots.NOBODY, job.get(jobs.slot));
    jobs.lose(lp, at, job, Quantity.BALKING_RATE);
  }

  private int ahead(Lp lp, ServicePoint at, Impatience.Balking rule) {
    return rule.byPriority()
        ? queue.waiting(lp, other -> priorities.get(other.index) >= priorities.get(at.index))
        : queue.waiting(lp);
  }
}
