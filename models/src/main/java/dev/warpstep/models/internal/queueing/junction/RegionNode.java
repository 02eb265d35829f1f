package dev.warpstep.models.internal.queueing.junction;

import dev.warpstep.model.Event;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Lines;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.job.Slots;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import dev.warpstep.models.internal.queueing.spec.Region;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The border of a region, which jobs pass on their way in and out. A job counts with the class that
 * it entered with. Of the waiting ones that fit, the highest priority enters first, and then the
 * oldest.
 */
final class RegionNode implements Node {
  /** Lets ten weights of 0.1 fill a limit of 1. */
  private static final double ROUNDING = 1 + 1e-12;

  /** The state that all such nodes declare together, with an element for each service point. */
  record State(Slots slots, Lines waiting, LongArray inside) {
    State(Parts parts) {
      this(
          parts.slots().get(),
          new Lines(parts.setup(), "region.waiting", parts.pointsAt(Region.class::isInstance)),
          parts.setup().longArray("region.inside", parts.pointsAt(Region.class::isInstance)));
    }
  }

  /** A way in, for one class. It has a demand on each limit. */
  private record Entrance(
      ServicePoint at,
      int priority,
      boolean drops,
      double weight,
      double size,
      List<Double> demands) {}

  private final Jobs jobs;
  private final State state;
  private final Slots slots;
  private final List<Region.Limit> limits;
  private final List<Optional<Entrance>> entranceOfPoint;
  private final List<Entrance> entrances;

  RegionNode(Parts parts, Region region, int lp, State state) {
    jobs = parts.jobs();
    this.state = state;
    slots = state.slots();
    limits = region.limits();
    entranceOfPoint =
        parts.byPoint(
            lp,
            visit ->
                Optional.of(visit)
                    .filter(parts.network().paths()::enters)
                    .map(way -> entrance(region, way)));
    entrances = entranceOfPoint.stream().flatMap(Optional::stream).toList();
  }

  private Entrance entrance(Region region, Visit visit) {
    String jobClass = visit.jobClass().name();
    return new Entrance(
        jobs.point(visit.id()),
        visit.jobClass().priority(),
        region.drops().get(jobClass).orElse(false),
        region.weights().get(jobClass).orElse(1.0),
        region.sizes().get(jobClass).orElse(1.0),
        limits.stream().map(limit -> region.demand(limit, jobClass)).toList());
  }

  @Override
  public void arrive(Lp lp, ServicePoint at, Event job) {
    Entrance entrance = entranceOfPoint.get(at.index).orElse(null);
    if (entrance == null) {
      jobs.forward(lp, at, job, at.router(), lp.now());
      resume(lp, at, job);
    } else if (fits(lp, entrance)) {
      admit(lp, entrance, store(lp, at, job));
    } else if (entrance.drops()) {
      jobs.lose(lp, at, job, Quantity.DROP_RATE);
    } else {
      state.waiting().add(lp, at.index, store(lp, at, job));
    }
  }

  /** Returns whether a job that comes would fare differently if another had just left. */
  boolean dependsOnExits(Lp lp, ServicePoint at, Event job) {
    Entrance entrance = entranceOfPoint.get(at.index).orElse(null);
    return entrance != null
        && (!fits(lp, entrance)
            || entrances.stream().anyMatch(way -> state.waiting().size(lp, way.at().index) > 0));
  }

  /** Takes a job that has left, or the notice of one that was lost inside. */
  @Override
  public void resume(Lp lp, ServicePoint at, Event job) {
    ServicePoint way = jobs.point(jobs.word(lp, at, job, jobs.luggage.entrance));
    way.meter.left(lp, Double.longBitsToDouble(jobs.word(lp, at, job, jobs.luggage.entered)));
    occupy(lp, entranceOfPoint.get(way.index).orElseThrow(), -1);
    for (Entrance next = nextToEnter(lp); next != null; next = nextToEnter(lp)) {
      int line = next.at().index;
      admit(lp, next, (int) state.waiting().remove(lp, line, state.waiting().first(lp, line)));
    }
  }

  private int store(Lp lp, ServicePoint at, Event job) {
    int slot = slots.store(lp, at, job);
    slots.arrived.set(lp, slot, lp.now());
    slots.setWord(lp, slot, jobs.luggage.entrance, at.id);
    slots.setWord(lp, slot, jobs.luggage.entered, Double.doubleToLongBits(lp.now()));
    at.meter.population(lp, 1);
    return slot;
  }

  private void admit(Lp lp, Entrance entrance, int slot) {
    entrance.at().meter.waited(lp, lp.now() - slots.arrived.get(lp, slot));
    occupy(lp, entrance, 1);
    slots.forward(lp, slot, entrance.at().router());
  }

  private void occupy(Lp lp, Entrance entrance, int change) {
    ServicePoint at = entrance.at();
    state.inside().set(lp, at.index, state.inside().get(lp, at.index) + change);
    at.meter.record(lp, Quantity.WEIGHT, change * entrance.weight());
    at.meter.record(lp, Quantity.MEMORY, change * entrance.size());
  }

  private boolean fits(Lp lp, Entrance entrance) {
    for (int limit = 0; limit < limits.size(); limit++) {
      double used = entrance.demands().get(limit);
      for (Entrance other : entrances) {
        used += state.inside().get(lp, other.at().index) * other.demands().get(limit);
      }
      if (used > limits.get(limit).most() * ROUNDING) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Entrance nextToEnter(Lp lp) {
    Entrance best = null;
    for (Entrance entrance : entrances) {
      if (state.waiting().size(lp, entrance.at().index) > 0
          && (best == null || precedes(lp, entrance, best))
          && fits(lp, entrance)) {
        best = entrance;
      }
    }
    return best;
  }

  private boolean precedes(Lp lp, Entrance one, Entrance other) {
    return one.priority() == other.priority()
        ? waitsSince(lp, one) < waitsSince(lp, other)
        : one.priority() > other.priority();
  }

  private double waitsSince(Lp lp, Entrance entrance) {
    Lines waiting = state.waiting();
    return slots.arrived.get(lp, (int) waiting.value(lp, waiting.first(lp, entrance.at().index)));
  }
}
