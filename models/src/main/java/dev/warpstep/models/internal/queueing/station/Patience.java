package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.EventType;
import dev.warpstep.model.LongMap;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Outgoing;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.routing.Sampler;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The timers after which jobs renege. */
final class Patience {
  final EventType runsOut;

  private final Jobs jobs;
  private final LongMap timerOfSlot;
  private final Map<Integer, Sampler> timesOfPoint = new HashMap<>();

  private Patience(Parts parts) {
    jobs = parts.jobs();
    runsOut = parts.setup().eventType("reneging");
    timerOfSlot = parts.setup().longMap("patience.timers");
    for (Visit visit : parts.network().paths().visits()) {
      if (visit.station() instanceof Station.Queue queue) {
        queue
            .impatience()
            .patience()
            .get(visit.jobClass().name())
            .ifPresent(time -> timesOfPoint.put(visit.id(), Sampler.of(time)));
      }
    }
  }

  /** Declares them, if any job of the network can renege. */
  static @Nullable Patience of(Parts parts) {
    return parts.network().stations().stream().anyMatch(Station::letsJobsRenege)
        ? new Patience(parts)
        : null;
  }

  /** Its event comes after a departure at that time, which may give the job a server. */
  void begin(Lp lp, ServicePoint at, int slot) {
    Sampler time = timesOfPoint.get(at.id);
    if (time != null) {
      timerOfSlot.put(
          lp,
          slot,
          jobs.send(lp, at, jobs.after(lp, time.draw(lp.random())), runsOut)
              .with(jobs.slot, slot)
              .asTimer());
    }
  }

  /** Makes another event the end of a job's patience. */
  void extend(Lp lp, int slot, Outgoing end) {
    timerOfSlot.put(lp, slot, end.asTimer());
  }

  void end(Lp lp, int slot) {
    if (timerOfSlot.contains(lp, slot)) {
      lp.cancel(timerOfSlot.get(lp, slot));
      timerOfSlot.remove(lp, slot);
    }
  }
}
