package dev.warpstep.models.internal.queueing.net;

import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.meter.Meter;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.routing.Sampler;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.Place;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.spec.Transition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The places and transitions that share an LP, numbered for the handlers. */
final class Subnet {
  /**
   * The tokens of one class at one place.
   *
   * @param index among the subnet's cells
   * @param place the index among its places
   * @param placeRoom the most tokens of all classes there
   */
  record Cell(int index, int place, int placeRoom, int room, boolean waits, Discipline order) {}

  /** So many tokens of a cell. */
  record Condition(Cell cell, int count) {}

  /**
   * One job that a firing puts out: the service point that sends it, by the forks that it has
   * passed.
   */
  record Outcome(Map<List<Integer>, ServicePoint> senders) {}

  /**
   * What a firing does with one class.
   *
   * @param system the class's meter
   * @param endsCycle whether the transition is its reference station
   */
  record Flow(List<Condition> inputs, List<Outcome> outcomes, Meter system, boolean endsCycle) {}

  /**
   * A mode of a transition.
   *
   * @param index among the subnet's modes
   */
  record Rule(
      int index,
      Transition.Mode mode,
      List<Condition> inputs,
      List<Condition> inhibitors,
      List<Flow> flows,
      Sampler time,
      Meter firings) {}

  private record ClassAt(String place, String jobClass) {}

  private record Way(String transition, String jobClass, String destination) {}

  final List<Cell> cells = new ArrayList<>();
  final List<Rule> rules = new ArrayList<>();

  /** By cell, the modes whose enabling it affects. */
  final List<List<Rule>> watchers = new ArrayList<>();

  /** By place. */
  final List<List<Cell>> cellsOfPlace = new ArrayList<>();

  /** By service point, its cell if it is at a place, and the forks that its jobs have passed. */
  final List<Optional<Cell>> cellOfPoint;

  final List<List<Integer>> forksOfPoint;

  private final Map<String, Place> places = new HashMap<>();
  private final Map<String, Integer> placeIndices = new HashMap<>();
  private final Map<ClassAt, Cell> cellsByName = new HashMap<>();
  private final Map<Way, Map<List<Integer>, ServicePoint>> senders = new HashMap<>();

  Subnet(Parts parts, int lp, List<Station> members) {
    for (Station member : members) {
      if (member instanceof Place place) {
        places.put(place.name(), place);
        placeIndices.put(place.name(), cellsOfPlace.size());
        cellsOfPlace.add(new ArrayList<>());
      }
    }
    forksOfPoint = parts.byPoint(lp, visit -> visit.forks().stream().map(Visit::id).toList());
    cellOfPoint =
        parts.byPoint(
            lp,
            visit ->
                Optional.of(visit.station())
                    .filter(Place.class::isInstance)
                    .map(place -> cell(place.name(), visit.jobClass().name())));
    parts.points().at(lp).forEach(at -> enterSender(parts, at));
    for (Station member : members) {
      if (member instanceof Transition transition) {
        transition.modes().forEach(mode -> addRule(parts, lp, transition, mode));
      }
    }
  }

  private Cell cell(String name, String jobClass) {
    return cellsByName.computeIfAbsent(
        new ClassAt(name, jobClass),
        key -> {
          Place place = Objects.requireNonNull(places.get(name));
          Cell cell =
              new Cell(
                  cells.size(),
                  Objects.requireNonNull(placeIndices.get(name)),
                  place.room(),
                  place.roomByClass().get(jobClass).orElse(Integer.MAX_VALUE),
                  place.waits().get(jobClass).orElse(false),
                  place.order().get(jobClass).orElse(Discipline.FCFS));
          cells.add(cell);
          watchers.add(new ArrayList<>());
          cellsOfPlace.get(cell.place()).add(cell);
          return cell;
        });
  }

  private void enterSender(Parts parts, ServicePoint at) {
    Paths paths = parts.network().paths();
    Visit visit = parts.points().visitOf(at);
    if (visit.station() instanceof Transition) {
      Station destination =
          paths.destinationOf(paths.stepsFrom(visit).findFirst().orElseThrow()).station();
      senders
          .computeIfAbsent(
              new Way(visit.station().name(), visit.jobClass().name(), destination.name()),
              way -> new HashMap<>())
          .put(forksOfPoint.get(at.index), at);
    }
  }

  private void addRule(Parts parts, int lp, Transition transition, Transition.Mode mode) {
    Set<String> moved =
        Stream.concat(mode.inputs().stream(), mode.outputs().stream())
            .map(Transition.Arc::jobClass)
            .collect(Collectors.toSet());
    Rule rule =
        new Rule(
            rules.size(),
            mode,
            conditions(mode.inputs().stream()),
            conditions(mode.inhibitors().stream()),
            parts.network().classes().stream()
                .filter(jobClass -> moved.contains(jobClass.name()))
                .map(jobClass -> flow(parts, transition, mode, jobClass))
                .toList(),
            Sampler.of(mode.time()),
            parts.meters().ofFirings(lp, transition, mode));
    rules.add(rule);
    Stream.concat(rule.inputs().stream(), rule.inhibitors().stream())
        .mapToInt(condition -> condition.cell().index())
        .distinct()
        .forEach(cell -> watchers.get(cell).add(rule));
  }

  private Flow flow(Parts parts, Transition transition, Transition.Mode mode, JobClass jobClass) {
    Predicate<Transition.Arc> ofClass = arc -> arc.jobClass().equals(jobClass.name());
    return new Flow(
        conditions(mode.inputs().stream().filter(ofClass)),
        mode.outputs().stream()
            .filter(ofClass)
            .flatMap(
                arc ->
                    Collections.nCopies(
                        arc.count(),
                        new Outcome(
                            senders.getOrDefault(
                                new Way(transition.name(), arc.jobClass(), arc.station()),
                                Map.of())))
                        .stream())
            .toList(),
        parts.meters().ofSystem(jobClass),
        jobClass.reference().filter(transition.name()::equals).isPresent());
  }

  private List<Condition> conditions(Stream<Transition.Arc> arcs) {
    return arcs.map(arc -> new Condition(cell(arc.station(), arc.jobClass()), arc.count()))
        .toList();
  }

  Cell cellOf(ServicePoint at) {
    return cellOfPoint.get(at.index).orElseThrow();
  }
}
