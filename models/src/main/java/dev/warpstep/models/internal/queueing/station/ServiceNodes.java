package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.EventType;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.job.Postponements;
import dev.warpstep.models.internal.queueing.job.PostponingNode;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.routing.ServicePoints;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.Impatience;
import dev.warpstep.models.internal.queueing.spec.Servers;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Picks the node for each source, delay and queue, and declares only the state that it needs. */
public final class ServiceNodes {
  private final Parts parts;
  private final Jobs jobs;
  private final ServicePoints points;
  private final Deadlocks deadlocks;
  private final boolean stalls;
  private final boolean[] blockable;
  private final Map<Servers, Node> fcfsNodes = new HashMap<>();
  private final Supplier<FcfsNode.State> fcfsState;
  private final Supplier<BufferingNode.State> bufferState;
  private final Supplier<ProcessorSharingNode.Clock> clock;
  private final Supplier<PreemptiveNode.Running> running;
  private final Supplier<WeightedSharingNode.Shares> shares;
  private final Supplier<StallingSourceNode.State> sourceState;
  private final Supplier<RetrialNode.Attempts> attempts;
  private final Supplier<PoolNode.Bookings> poolState;

  public ServiceNodes(Parts parts, Deadlocks deadlocks) {
    this.parts = parts;
    jobs = parts.jobs();
    points = parts.points();
    this.deadlocks = deadlocks;
    stalls = parts.network().stalls();
    blockable = points.blockable();
    fcfsState = parts.shared(FcfsNode.State::new);
    bufferState =
        parts.shared(
            setup ->
                new BufferingNode.State(
                    parts, IntStream.range(0, blockable.length).anyMatch(this::ordersTies)));
    clock = parts.shared(ProcessorSharingNode.Clock::new);
    running = parts.shared(PreemptiveNode.Running::new);
    shares = parts.shared(setup -> new WeightedSharingNode.Shares(setup, points));
    sourceState = parts.shared(StallingSourceNode.State::new);
    attempts = parts.shared(RetrialNode.Attempts::new);
    poolState = parts.shared(setup -> new PoolNode.Bookings(parts));
  }

  public Node source(Station.Source source, int lp) {
    if (!source.batches().isEmpty()) {
      return new BatchSourceNode(parts, source, lp);
    }
    return canStall(lp)
        ? new StallingSourceNode(jobs, points.at(lp), sourceState.get())
        : new SourceNode(jobs, points.at(lp));
  }

  /** Returns the node of a delay or a queue. */
  public Node serving(Station station, int lp) {
    Servers servers = Servers.of(station);
    if (station instanceof Station.Delay && canStall(lp)) {
      return new StallingDelayNode(jobs, bufferState.get(), servers, deadlocks);
    } else if (knowsDeparturesOnArrival(station, servers, lp)) {
      return fcfsNodes.computeIfAbsent(
          servers, alike -> new FcfsNode(jobs, fcfsState.get(), alike));
    }
    BufferingNode node = buffering(station, servers, lp);
    if (!(station instanceof Station.Queue queue)) {
      return node;
    }
    Node impatient = withImpatience(node, queue, lp);
    return ordersTies(lp) ? departuresFirst(impatient, node, queue) : impatient;
  }

  /** Returns whether a queue can make room late in an instant, and a job's fate depends on it. */
  private boolean ordersTies(int lp) {
    if (!(parts.network().stations().get(lp) instanceof Station.Queue queue)) {
      return false;
    }
    boolean dropsSome = !queue.capacity().dropped().isEmpty();
    return renegesAtFixedTimes(queue)
        || !queue.batches().equals(Station.Batches.NONE)
        || (blockable[lp] && (dropsSome || !queue.isPlain() || queue.choosesByState()));
  }

  private static boolean renegesAtFixedTimes(Station.Queue queue) {
    return queue.impatience().patience().values().anyMatch(Distribution::canTie);
  }

  /** An offer is not put off, since its sender waits for the answer. */
  private Node departuresFirst(Node outer, BufferingNode node, Station.Queue queue) {
    Postponements later = node.state.postponements;
    if (later == null) {
      return outer;
    }
    EventType offer = jobs.offer;
    boolean reneges = renegesAtFixedTimes(queue);
    return new PostponingNode(
        outer,
        later,
        (lp, at, job) ->
            !job.is(offer) && (node.state.blocked.get(lp) > 0 || (reneges && later.isNew(job))));
  }

  private boolean knowsDeparturesOnArrival(Station station, Servers servers, int lp) {
    return servers.discipline() == Discipline.FCFS
        && !blockable[lp]
        && points.at(lp).stream().allMatch(at -> at.router().links() > 0)
        && !servers.capacity().blocks()
        && !(station instanceof Station.Queue queue
            && (!queue.isPlain() || queue.choosesByState()));
  }

  private BufferingNode buffering(Station station, Servers servers, int lp) {
    Discipline discipline = servers.discipline();
    BufferingNode.State state = bufferState.get();
    if (discipline == Discipline.PROCESSOR_SHARING) {
      return new ProcessorSharingNode(jobs, state, servers, deadlocks, points.at(lp), clock.get());
    }
    ServiceOrder order = new ServiceOrder(discipline, points.visitsAt(lp), state.marks);
    if (discipline.order() == Discipline.Order.ALL_AT_ONCE) {
      double[] weights = points.visitsAt(lp).stream().mapToDouble(Visit::weight).toArray();
      return new WeightedSharingNode(
          jobs, state, servers, deadlocks, points.at(lp), weights, order, shares.get());
    } else if (station instanceof Station.Queue queue && queue.pool().isPresent()) {
      return new PoolNode(parts, state, deadlocks, queue, lp, poolState.get());
    }
    if (station instanceof Station.Queue queue && !queue.batches().equals(Station.Batches.NONE)) {
      return new BatchServiceNode(jobs, state, servers, deadlocks, order, queue.batches());
    }
    return discipline.interrupts()
        ? new PreemptiveNode(jobs, state, servers, deadlocks, order, running.get())
        : new NonPreemptiveNode(jobs, state, servers, deadlocks, order);
  }

  private Node withImpatience(BufferingNode node, Station.Queue queue, int lp) {
    Impatience impatience = queue.impatience();
    Node retrying =
        queue.capacity().retries()
            ? new RetrialNode(node, parts, impatience, lp, attempts.get())
            : node;
    return impatience.balking().isEmpty()
        ? retrying
        : new BalkingNode(retrying, node, parts, impatience, lp);
  }

  private boolean canStall(int lp) {
    return stalls && points.visitsAt(lp).stream().anyMatch(parts.network().paths()::canStall);
  }
}
