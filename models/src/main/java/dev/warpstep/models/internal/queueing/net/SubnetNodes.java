package dev.warpstep.models.internal.queueing.net;

import com.google.common.collect.Maps;
import dev.warpstep.model.BooleanState;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongMap;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Lines;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.job.Slots;
import dev.warpstep.models.internal.queueing.spec.Place;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.spec.Transition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/** Makes a node for each group of connected places and transitions. */
public final class SubnetNodes {
  private SubnetNodes() {}

  public static boolean includes(Station station) {
    return station instanceof Place || station instanceof Transition;
  }

  /** Declares their state, and returns them by LP. */
  public static Map<Integer, Node> of(Parts parts) {
    Map<Integer, Subnet> subnets = subnets(parts);
    IntUnaryOperator cells =
        lp -> Optional.ofNullable(subnets.get(lp)).map(net -> net.cells.size()).orElse(0);
    IntUnaryOperator modes =
        lp -> Optional.ofNullable(subnets.get(lp)).map(net -> net.rules.size()).orElse(0);
    Setup setup = parts.setup();
    Slots slots = parts.slots().get();
    Lines held = new Lines(setup, "tokens.held", cells);
    Lines waiting = new Lines(setup, "tokens.waiting", cells);
    Lines clocks = new Lines(setup, "firings.clocks", modes);
    LongArray running = setup.longArray("firings.running", modes);
    LongMap due = setup.longMap("firings.due");
    BooleanState choiceIsPending = setup.booleanState("firings.choiceIsPending");
    EventType ring = setup.eventType("clock");
    EventType choice = setup.eventType("choice");
    LongField mode = setup.longField("mode");
    Jobs jobs = parts.jobs();
    boolean drops =
        parts.network().stations().stream()
            .anyMatch(station -> station instanceof Place && station.losesJobs());
    return Map.copyOf(
        Maps.transformValues(
            subnets,
            subnet -> {
              Tokens tokens = new Tokens(subnet, slots, held, waiting);
              Firings firings =
                  new Firings(subnet.rules, clocks, running, due, ring, mode, jobs.slot, jobs.grid);
              Node node = new SubnetNode(jobs, tokens, firings, choice, choiceIsPending);
              return drops
                  ? parts.departuresFirst(
                      node, (lp, at, job) -> tokens.dropsForEarlierToken(lp, at))
                  : node;
            }));
  }

  private static Map<Integer, Subnet> subnets(Parts parts) {
    List<Station> stations = parts.network().stations();
    Map<Integer, List<Station>> members = new TreeMap<>();
    for (int index = 0; index < stations.size(); index++) {
      if (includes(stations.get(index))) {
        members
            .computeIfAbsent(
                parts.network().paths().lpOfStation().applyAsInt(index), lp -> new ArrayList<>())
            .add(stations.get(index));
      }
    }
    Map<Integer, Subnet> subnets = new HashMap<>();
    members.forEach((lp, own) -> subnets.put(lp, new Subnet(parts, lp, own)));
    return subnets;
  }
}
