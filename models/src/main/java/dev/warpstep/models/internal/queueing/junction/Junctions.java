package dev.warpstep.models.internal.queueing.junction;

import dev.warpstep.model.LongState;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.routing.Router;
import dev.warpstep.models.internal.queueing.spec.Cache;
import dev.warpstep.models.internal.queueing.spec.Quorum;
import dev.warpstep.models.internal.queueing.spec.Region;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.function.Supplier;

/** Makes the nodes that have no servers, and steer or hold the jobs that pass. */
public final class Junctions {
  private final Parts parts;
  private final Jobs jobs;
  private final LongState jobsSplit;
  private final Supplier<Reunions> reunions;
  private final Supplier<JoinNode> plainJoin;
  private final Supplier<QuorumNode.State> quorumState;
  private final Supplier<LimitedForkNode.State> forkState;
  private final Supplier<CacheNode.State> cacheState;
  private final Supplier<RegionNode.State> regionState;

  public Junctions(Parts parts) {
    this.parts = parts;
    jobs = parts.jobs();
    jobsSplit = parts.setup().longState("jobsSplit");
    reunions = parts.shared(setup -> new Reunions(parts));
    plainJoin = parts.shared(setup -> new JoinNode(setup, jobs, reunions.get()));
    quorumState = parts.shared(setup -> new QuorumNode.State(setup, parts.slots().get()));
    forkState = parts.shared(setup -> new LimitedForkNode.State(setup, parts.slots().get()));
    cacheState = parts.shared(CacheNode.State::new);
    regionState = parts.shared(setup -> new RegionNode.State(parts));
  }

  public Node of(Station station, int lp) {
    if (station instanceof Station.Fork fork) {
      ForkNode node = new ForkNode(parts, lp, jobsSplit);
      return fork.isLimited()
          ? new LimitedForkNode(jobs, node, fork.room(), forkState.get())
          : node;
    } else if (station instanceof Station.Join join) {
      return isPlain(join, lp)
          ? plainJoin.get()
          : new QuorumNode(parts, join, lp, reunions.get(), quorumState.get());
    } else if (station instanceof Cache cache) {
      return new CacheNode(parts, cache, lp, cacheState.get());
    } else if (station instanceof Region region) {
      RegionNode border = new RegionNode(parts, region, lp, regionState.get());
      return parts.departuresFirst(border, border::dependsOnExits);
    }
    return station instanceof Station.Sink ? sink(jobs) : classSwitch(jobs);
  }

  private boolean isPlain(Station.Join join, int lp) {
    return !join.isSemaphore()
        && join.quorums().values().allMatch(Quorum.ALL::equals)
        && parts.points().visitsAt(lp).stream().noneMatch(Visit::hasRandomSiblings);
  }

  private static Node sink(Jobs jobs) {
    return (lp, at, job) -> {
      at.meter.passed(lp);
      if (at.depth == 0) {
        at.system.left(lp, jobs.born(job));
      }
    };
  }

  private static Node classSwitch(Jobs jobs) {
    return (lp, at, job) -> {
      Router router = at.leave(lp);
      jobs.switchClass(lp, at, job, router, router.pickLink(lp));
    };
  }
}
