package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.routing.CountSampler;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Counts;
import java.util.List;

/** Makes several jobs at a time. Each picks its own link. */
final class BatchSourceNode extends SourceNode {
  private final List<CountSampler> sizes;

  BatchSourceNode(Parts parts, Station.Source source, int lp) {
    super(parts.jobs(), parts.points().at(lp));
    sizes =
        parts.byPoint(
            lp,
            visit ->
                new CountSampler(source.batches().get(visit.jobClass().name()).orElse(Counts.ONE)));
  }

  /** The reminder carries the size of the batch. */
  @Override
  public void resume(Lp lp, ServicePoint at, Event reminder) {
    for (long job = reminder.get(jobs.slot); job > 0; job--) {
      countBirth(lp, at);
    }
    prepareNext(lp, at);
  }

  @Override
  void prepareNext(Lp lp, ServicePoint at) {
    double born = jobs.takeNextBirth(lp, at);
    int size = sizes.get(at.index).draw(lp.random());
    for (int job = 0; job < size; job++) {
      sendJob(lp, at, born);
    }
    jobs.remind(lp, at, born).with(jobs.slot, size);
  }
}
