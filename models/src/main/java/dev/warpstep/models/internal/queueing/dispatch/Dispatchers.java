package dev.warpstep.models.internal.queueing.dispatch;

import com.google.common.base.Suppliers;
import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.meter.Gauges;
import dev.warpstep.models.internal.queueing.network.Gauge;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Step;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.network.Signals;
import dev.warpstep.models.internal.queueing.routing.Router;
import dev.warpstep.models.internal.queueing.spec.Place;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Servers;
import dev.warpstep.models.internal.tree.MinimumTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** Makes the dispatchers of a network, and connects them to the stations that they follow. */
public final class Dispatchers {
  private final Parts parts;
  private final Jobs jobs;
  private final Paths paths;
  private final Signals signals;
  private final Gauges gauges;
  private final Supplier<Reports> reports;
  private final Supplier<boolean[]> blockable;

  /** By a dispatcher's LP, where it keeps each gauge. */
  private final Map<Integer, Map<Gauge, Integer>> elements = new HashMap<>();

  /** By a dispatcher's visit, where its memory of the stations begins. */
  private final Map<Integer, Integer> memories = new HashMap<>();

  /** Likewise, where its tree begins. The trees come after all else. */
  private final Map<Integer, Integer> trees = new HashMap<>();

  private final Map<Integer, Integer> knownValuesOfLp = new HashMap<>();
  private final Map<Integer, List<ReportingNode.Subscription>> subscriptionsOfLp = new HashMap<>();

  public Dispatchers(Parts parts, Signals signals, Gauges gauges) {
    this.parts = parts;
    jobs = parts.jobs();
    paths = parts.network().paths();
    this.signals = signals;
    this.gauges = gauges;
    blockable = Suppliers.memoize(parts.points()::blockable);
    signals.gaugesOfDispatcher().forEach(this::subscribe);
    reports =
        parts.shared(
            setup ->
                new Reports(
                    setup.eventType("report"),
                    setup.doubleField("reported"),
                    setup.doubleArray(
                        "dispatcher.known", lp -> knownValuesOfLp.getOrDefault(lp, 0)),
                    setup.doubleArray(
                        "gauges.reported",
                        lp -> subscriptionsOfLp.getOrDefault(lp, List.of()).size())));
  }

  private void subscribe(int dispatcher, Set<Gauge> followed) {
    Map<Gauge, Integer> own = new HashMap<>();
    for (Gauge gauge : followed) {
      subscriptionsOfLp
          .computeIfAbsent(paths.lpOfStation().applyAsInt(gauge.station()), lp -> new ArrayList<>())
          .add(
              new ReportingNode.Subscription(
                  gauges.reader(gauge),
                  parts.points().at(dispatcher).get(0),
                  own.size(),
                  gauge.jobClass().isEmpty()));
      own.put(gauge, own.size());
    }
    elements.put(dispatcher, own);
    int values = own.size();
    for (Visit visit : parts.points().visitsAt(dispatcher)) {
      if (visit.routing() instanceof Routing.ByState routing && routing.remembers()) {
        memories.put(visit.id(), values);
        values += routing.routes().size();
      }
    }
    for (Visit visit : parts.points().visitsAt(dispatcher)) {
      if (visit.routing() instanceof Routing.ByState routing && BestLink.needsTree(routing)) {
        trees.put(visit.id(), values);
        values += MinimumTree.wordsFor(routing.routes().size());
      }
    }
    knownValuesOfLp.put(dispatcher, values);
  }

  /** Returns a station's node, which now also reports if a dispatcher follows it. */
  public Node followed(Node node, int lp) {
    List<ReportingNode.Subscription> subscriptions = subscriptionsOfLp.get(lp);
    return subscriptions == null
        ? node
        : new ReportingNode(
            node,
            jobs,
            reports.get(),
            subscriptions,
            parts.byPoint(
                lp, visit -> gauges.setter(Gauge.ofClass(visit, Gauge.Reading.LAST_SERVICE_TIME))));
  }

  public Node of(int lp) {
    KnownValues known = new KnownValues(() -> reports.get().known());
    Node node =
        new DispatcherNode(
            jobs,
            elements.containsKey(lp) ? Optional.of(reports.get()) : Optional.empty(),
            known,
            parts.byPoint(lp, visit -> policy(visit, known)));
    return followsLateDepartures(lp) ? parts.departuresFirst(node, (any, at, job) -> true) : node;
  }

  /** A blocked job leaves on its release, and a token on a firing, both later in their instant. */
  private boolean followsLateDepartures(int lp) {
    return signals.gaugesOfDispatcher().getOrDefault(lp, Set.of()).stream()
        .map(Gauge::station)
        .anyMatch(
            station ->
                blockable.get()[station]
                    || parts.network().stations().get(station) instanceof Place);
  }

  private DispatcherNode.Policy policy(Visit visit, KnownValues known) {
    if (visit.routing() instanceof Routing.ByState routing && elements.containsKey(visit.lp())) {
      BestLink best =
          new BestLink(
              routing,
              paths.stepsFrom(visit).map(step -> candidate(visit, step)).toList(),
              known,
              memories.getOrDefault(visit.id(), KnownValues.UNKNOWN),
              Optional.ofNullable(trees.get(visit.id()))
                  .map(
                      first ->
                          new MinimumTree(reports.get().known(), first, routing.routes().size())));
      return choosing(jobs, best);
    }
    return visit.routing() instanceof Routing.ByLoad routing
        ? byExit(jobs, exitByLoad(visit, routing))
        : byExit(jobs, lp -> 0);
  }

  private static DispatcherNode.Policy choosing(Jobs jobs, BestLink best) {
    return (lp, at, job) -> jobs.switchClass(lp, at, job, at.router(), best.pick(lp));
  }

  private static DispatcherNode.Policy byExit(Jobs jobs, ToIntFunction<Lp> exit) {
    return (lp, at, job) -> {
      Router router = at.router(exit.applyAsInt(lp));
      jobs.switchClass(lp, at, job, router, router.pickLink(lp));
    };
  }

  /** The load includes the job that leaves, which its station no longer counts. */
  private ToIntFunction<Lp> exitByLoad(Visit visit, Routing.ByLoad routing) {
    int element = elementOf(visit, signals.loadOfOrigin(visit));
    if (element == KnownValues.UNKNOWN) {
      return lp -> routing.ranges().indexAt(1);
    }
    DoubleArray known = reports.get().known();
    return lp -> routing.ranges().indexAt((int) known.get(lp, element) + 1);
  }

  private BestLink.Candidate candidate(Visit visit, Step step) {
    Visit next = paths.destinationOf(step);
    return new BestLink.Candidate(
        elementOf(visit, signals.jobsAhead(visit, step)),
        elementOf(visit, signals.timeAhead(visit, step)),
        Servers.of(next.station()).count(),
        next.id() == step.visit() && step.delay().mean() == 0);
  }

  private int elementOf(Visit visit, Optional<Gauge> gauge) {
    return gauge.map(elements.getOrDefault(visit.lp(), Map.of())::get).orElse(KnownValues.UNKNOWN);
  }
}
