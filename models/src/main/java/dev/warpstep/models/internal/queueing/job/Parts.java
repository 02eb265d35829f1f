package dev.warpstep.models.internal.queueing.job;

import com.google.common.base.Suppliers;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.meter.Meters;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.network.Ties;
import dev.warpstep.models.internal.queueing.routing.ServicePoints;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * What nodes are made from, while a model is set up.
 *
 * @param slots declared when the first node asks, since most networks need none
 * @param postponements likewise; empty in a network that has no ties
 */
public record Parts(
    Setup setup,
    Network network,
    Jobs jobs,
    ServicePoints points,
    Meters meters,
    Supplier<Slots> slots,
    Supplier<Optional<Postponements>> postponements) {
  public Parts(Setup setup, Network network, Jobs jobs, ServicePoints points, Meters meters) {
    this(
        setup,
        network,
        jobs,
        points,
        meters,
        Suppliers.memoize(() -> new Slots(setup, jobs)),
        Suppliers.memoize(
            () ->
                Optional.of(network.ties())
                    .filter(Ties::arePossible)
                    .map(ties -> new Postponements(setup, jobs, ties))));
  }

  /** Returns a node at which a job that ties with a departure waits while a condition holds. */
  public Node departuresFirst(Node node, PostponingNode.Condition condition) {
    return postponements
        .get()
        .<Node>map(later -> new PostponingNode(node, later, condition))
        .orElse(node);
  }

  /** Returns state that is declared when the first node asks for it. */
  public <T> Supplier<T> shared(Function<Setup, T> declaration) {
    return Suppliers.memoize(() -> declaration.apply(setup));
  }

  /** Returns something for each of an LP's service points, by their index. */
  public <T> List<T> byPoint(int lp, Function<Visit, T> part) {
    return points.visitsAt(lp).stream().map(part).toList();
  }

  /** Returns the length of an array that has an element for each service point of some stations. */
  public IntUnaryOperator pointsAt(Predicate<Station> stations) {
    return lp -> stations.test(network.stations().get(lp)) ? points.at(lp).size() : 0;
  }
}
