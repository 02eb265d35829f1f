package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Place;
import dev.warpstep.models.internal.queueing.spec.Transition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads JMT's places and transitions. */
final class PetriNodes {
  private PetriNodes() {}

  static Place place(Node node, Section storage) {
    WaitingLine.requireFromHead(storage.takeRequired("getStrategy"));
    Parameter rules = storage.takeRequired("dropRules");
    Place place =
        new Place(
            node.name(),
            storage.takeRequired("totalCapacity").limit(),
            PerClass.of(
                storage
                    .takeRequired("capacities")
                    .perClass(
                        (jobClass, most) ->
                            Optional.of(most.limit()).filter(room -> room < Integer.MAX_VALUE))),
            rules.eachClass(rule -> WaitingLine.whenFull(rule) != Capacity.WhenFull.DROP),
            storage.takeRequired("putStrategies").eachClass(WaitingLine::order));
    // A transition does not wait for its tokens to be let in, so to it the rules are the same.
    if (place.isLimited()
        && !rules.all(rule -> WaitingLine.whenFull(rule) != Capacity.WhenFull.STALL)
        && !node.outline().sourcesOf(node.name()).stream()
            .allMatch(source -> node.outline().hasSection(source, "Firing"))) {
      throw rules.unsupported("BAS blocking at a place that other nodes than transitions feed");
    }
    return place;
  }

  static Transition transition(Node node, Section enabling, Section timing, Section firing) {
    List<Parameter> names = timing.takeRequired("modeNames").items();
    int count = names.size();
    List<Parameter> inputs = enabling.takeRequired("enablingConditions").arguments(count);
    List<Parameter> inhibitors = enabling.takeRequired("inhibitingConditions").arguments(count);
    List<Parameter> outputs = firing.takeRequired("firingOutcomes").arguments(count);
    List<Parameter> times = timing.takeRequired("timingStrategies").arguments(count);
    List<Parameter> servers = timing.takeRequired("numbersOfServers").arguments(count);
    List<Parameter> priorities = timing.takeRequired("firingPriorities").arguments(count);
    List<Parameter> weights = timing.takeRequired("firingWeights").arguments(count);
    return new Transition(
        node.name(),
        IntStream.range(0, count)
            .mapToObj(
                mode ->
                    new Transition.Mode(
                        names.get(mode).text(),
                        arcs(inputs.get(mode)),
                        arcs(inhibitors.get(mode)),
                        arcs(outputs.get(mode)),
                        Times.time(times.get(mode))
                            .orElseThrow(() -> times.get(mode).fault("has a mode with no time")),
                        servers.get(mode).limit(),
                        priorities.get(mode).whole(),
                        weights.get(mode).number()))
            .toList());
  }

  /** A matrix has a vector for each node, which is its name and a number for each class. */
  private static List<Transition.Arc> arcs(Parameter matrix) {
    List<Transition.Arc> arcs = new ArrayList<>();
    for (Parameter vector : matrix.entries()) {
      String station = vector.arguments(2).get(0).text();
      vector
          .arguments(2)
          .get(1)
          .perClass((jobClass, entry) -> Optional.of(entry.whole()).filter(count -> count > 0))
          .forEach((jobClass, count) -> arcs.add(new Transition.Arc(station, jobClass, count)));
    }
    return arcs;
  }
}
