package dev.warpstep.models.internal.queueing.junction;

import dev.warpstep.model.Event;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.LongSet;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Zipf;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.routing.Router;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Cache;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import java.util.List;
import java.util.Optional;

/**
 * Looks up the item that each job asks for, and on a miss fetches it and changes the job's class.
 */
final class CacheNode implements Node {
  private static final int HIT = 0;
  private static final int MISS = 1;

  /**
   * The state that all such nodes declare together.
   *
   * @param items in the order in which they will be replaced
   * @param shelves the same by number, for replacing at random
   */
  record State(LongSet items, LongQueue shelves) {
    State(Setup setup) {
      this(setup.longSet("cache.items"), setup.longQueue("cache.shelves"));
    }
  }

  private final Jobs jobs;
  private final Cache cache;
  private final State state;
  private final List<Optional<Zipf>> popularities;

  CacheNode(Parts parts, Cache cache, int lp, State state) {
    jobs = parts.jobs();
    this.cache = cache;
    this.state = state;
    popularities =
        parts.byPoint(
            lp,
            visit ->
                cache
                    .requests()
                    .get(visit.jobClass().name())
                    .map(requests -> new Zipf(requests.items(), requests.exponent())));
  }

  @Override
  public void arrive(Lp lp, ServicePoint at, Event job) {
    Optional<Zipf> popularity = popularities.get(at.index);
    boolean hit = popularity.isEmpty() || lookUp(lp, popularity.get().draw(lp.random()));
    if (popularity.isPresent()) {
      at.meter.record(lp, Quantity.HIT_RATIO, hit ? 1 : 0);
    }
    at.meter.passed(lp);
    Router router = at.router(hit ? HIT : MISS);
    jobs.switchClass(lp, at, job, router, router.pickLink(lp));
  }

  private boolean lookUp(Lp lp, int item) {
    LongSet items = state.items();
    boolean hit = items.contains(lp, item);
    if (!hit) {
      makeRoomFor(lp, item);
    } else if (cache.replacement() == Cache.Replacement.LRU) {
      items.remove(lp, item);
    }
    items.add(lp, item);
    return hit;
  }

  private void makeRoomFor(Lp lp, int item) {
    LongSet items = state.items();
    boolean full = items.size(lp) == cache.size();
    if (cache.replacement() != Cache.Replacement.RANDOM) {
      if (full) {
        items.remove(lp, items.firstKey(lp));
      }
    } else if (full) {
      int shelf = lp.random().nextInt(cache.size());
      items.remove(lp, state.shelves().get(lp, shelf));
      state.shelves().set(lp, shelf, item);
    } else {
      state.shelves().addLast(lp, item);
    }
  }
}
