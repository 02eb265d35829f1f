package dev.warpstep.models.internal.queueing.jmt.experiment;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import dev.warpstep.models.internal.input.Decimals;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import dev.warpstep.models.internal.queueing.spec.Region;
import dev.warpstep.models.internal.queueing.spec.Reporting;
import dev.warpstep.models.internal.queueing.spec.Reporting.DerivedMetric;
import dev.warpstep.models.internal.queueing.spec.Reporting.Term;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.spec.Transition;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;

/** Works out the measures that a file lists from the network's metrics. */
public final class FileMeasures {
  private static final String OF_SYSTEM = "System ";

  /** The measures that are one of our quantities, under their present and their earlier names. */
  private static final Map<String, Quantity> QUANTITIES =
      Map.ofEntries(
          Map.entry("Number of Customers", Quantity.POPULATION),
          Map.entry("Customer Number", Quantity.POPULATION),
          Map.entry("Queue Length", Quantity.POPULATION),
          Map.entry("Queue Time", Quantity.WAITING_TIME),
          Map.entry("Response Time", Quantity.RESPONSE_TIME),
          Map.entry("Throughput", Quantity.THROUGHPUT),
          Map.entry("Throughput per Sink", Quantity.THROUGHPUT),
          Map.entry("Drop Rate", Quantity.DROP_RATE),
          Map.entry("Balking Rate", Quantity.BALKING_RATE),
          Map.entry("Reneging Rate", Quantity.RENEGING_RATE),
          Map.entry("Retrial Rate", Quantity.RETRIAL_RATE),
          Map.entry("Retrial Orbit Size", Quantity.ORBIT_POPULATION),
          Map.entry("Retrial Orbit Residence Time", Quantity.ORBIT_TIME),
          Map.entry("Cache Hit Rate", Quantity.HIT_RATIO),
          Map.entry("Firing Throughput", Quantity.FIRING_RATE),
          Map.entry("FCR Total Weight", Quantity.WEIGHT),
          Map.entry("FCR Capacity", Quantity.WEIGHT),
          Map.entry("FCR Memory Occupation", Quantity.MEMORY),
          Map.entry("FCR Memory", Quantity.MEMORY));

  private record Ratio(List<Term> terms, List<Term> divisors) {
    Ratio(Term... terms) {
      this(List.of(terms), List.of());
    }
  }

  /** Where a measure is taken, and of which class or mode. */
  private record Subject(String place, Optional<String> part) {
    Term term(Quantity quantity) {
      return new Term(place, part, quantity, 1);
    }
  }

  private final Network network;
  private final Map<String, Station> stations;
  private final Supplier<Chains> chains;
  private final Map<String, Set<Quantity>> extras = new HashMap<>();
  private final Map<String, DerivedMetric> measures = new LinkedHashMap<>();

  private FileMeasures(Network network) {
    this.network = network;
    stations = Maps.uniqueIndex(network.stations(), Station::name);
    chains = Suppliers.memoize(() -> new Chains(network.paths()));
  }

  /** Returns the network with the measures. One that cannot be taken is named in a warning. */
  public static Network addTo(Network network, List<XmlElement> elements, Choices choices) {
    FileMeasures reader = new FileMeasures(network);
    for (XmlElement element : elements) {
      try {
        reader.add(element, choices);
      } catch (SpecException e) {
        choices.warn(
            "The measure on line %d is left out: %s."
                .formatted(element.place().line(), e.clause()));
      }
    }
    return network.reporting(
        new Reporting(
            network.reporting().logged(), reader.extras, List.copyOf(reader.measures.values())));
  }

  private void add(XmlElement element, Choices choices) {
    String type = element.requiredAttribute("type").strip();
    String node = element.attribute("referenceNode").orElse("").strip();
    Optional<String> part =
        element.attribute("referenceUserClass").map(String::strip).filter(name -> !name.isEmpty());
    if (part.isPresent()
        && !type.equals("Firing Throughput")
        && network.classes().stream().map(JobClass::name).noneMatch(part.get()::equals)) {
      choices.warn(
          "The measure on line %d names the unknown class %s, so it is taken over all classes, as in JMT."
              .formatted(element.place().line(), Text.quote(part.get())));
      part = Optional.empty();
    }
    Optional<String> serverType =
        element.attribute("serverType").map(String::strip).filter(name -> hasType(node, name));
    requireThat(
        serverType.isEmpty()
            || (part.isEmpty() && Set.of("Utilization", "Throughput").contains(type)),
        "a type of server, but for its whole utilization and throughput");
    part = serverType.isPresent() ? serverType : part;
    boolean ofSystem = type.startsWith(OF_SYSTEM) || node.isEmpty();
    Ratio ratio =
        ofSystem
            ? ofSystem(type.replace(OF_SYSTEM, ""), part)
            : ofStation(type, new Subject(node, part));
    String usual = (ofSystem ? "" : node + "_") + part.map(name -> name + "_").orElse("") + type;
    String name =
        element
            .attribute("name")
            .map(String::strip)
            .filter(own -> !own.isEmpty() && !measures.containsKey(own))
            .orElse(usual);
    measures.putIfAbsent(
        name, new DerivedMetric(name, ratio.terms(), ratio.divisors(), precision(element)));
  }

  private boolean hasType(String node, String serverType) {
    return stations.get(node) instanceof Station.Queue queue
        && queue.pool().stream()
            .flatMap(pool -> pool.types().stream())
            .anyMatch(type -> type.name().equals(serverType));
  }

  /** JMT divides even one class's throughput by the response time of all. */
  private static Ratio ofSystem(String type, Optional<String> jobClass) {
    Subject subject = new Subject(Reporting.SYSTEM, jobClass);
    return type.equals("Power")
        ? new Ratio(
            List.of(subject.term(Quantity.THROUGHPUT)),
            List.of(new Subject(Reporting.SYSTEM, Optional.empty()).term(Quantity.RESPONSE_TIME)))
        : plain(type, subject);
  }

  private Ratio ofStation(String type, Subject subject) {
    Station station = stations.get(subject.place());
    if (station == null) {
      throw new SpecException("there is no node " + Text.quote(subject.place()));
    }
    return switch (type) {
      case "Utilization" -> utilization(station, subject, 1);
      case "Effective Utilization" -> {
        requireThat(!network.stalls(), "the effective utilization in a model that blocks");
        yield utilization(station, subject, 1);
      }
      case "Number of Busy Servers", "Number of Active Servers" ->
          utilization(
              station, subject, station instanceof Station.Queue queue ? queue.servers() : 1);
      case "Residence Time" ->
          new Ratio(List.of(residents(station, subject)), completions(station, subject));
      case "Arrival Rate" -> arrivalRate(station, subject);
      case "Response Time per Sink" ->
          new Ratio(
              station instanceof Station.Sink
                  ? extra(subject, Quantity.RESPONSE_TIME)
                  : subject.term(Quantity.RESPONSE_TIME));
      case "Fork Join Number of Customers" -> new Ratio(underWay(station, subject));
      case "Fork Join Response Time" ->
          new Ratio(
              List.of(underWay(station, subject)), List.of(subject.term(Quantity.THROUGHPUT)));
      default -> plain(type, subject);
    };
  }

  private static Ratio plain(String type, Subject subject) {
    return new Ratio(
        subject.term(
            Optional.ofNullable(QUANTITIES.get(type))
                .orElseThrow(
                    () -> new SpecException("Warpstep lacks the measure " + Text.quote(type)))));
  }

  private static Ratio utilization(Station station, Subject subject, int servers) {
    requireThat(
        !(station instanceof Station.Join || station instanceof Region),
        "the utilization of a join or a region");
    return new Ratio(new Term(subject.place(), subject.part(), Quantity.UTILIZATION, servers));
  }

  /** At a join, JMT takes the time of one task for each job, and not that of all its tasks. */
  private Term residents(Station station, Subject subject) {
    boolean isJoin = station instanceof Station.Join join && !join.isSemaphore();
    Set<Double> tasks =
        network.paths().visits().stream()
            .filter(visit -> isJoin && visit.station().name().equals(station.name()))
            .filter(visit -> subject.part().map(visit.jobClass().name()::equals).orElse(true))
            .map(Paths.Visit::siblings)
            .collect(Collectors.toSet());
    requireThat(
        tasks.size() <= 1,
        "the residence time of jobs that bring different numbers of tasks to a join");
    return new Term(
        subject.place(),
        subject.part(),
        Quantity.POPULATION,
        1 / tasks.stream().findAny().orElse(1.0));
  }

  /**
   * By Little's law, the time at a station for each completion is its population over their rate.
   * Over all classes every completion counts, so that the stations add up to the system.
   */
  private List<Term> completions(Station station, Subject subject) {
    if (subject.part().isEmpty()) {
      return List.of(new Subject(Reporting.SYSTEM, Optional.empty()).term(Quantity.THROUGHPUT));
    }
    return chains.get().at(station, subject.part().get()).stream()
        .map(
            jobClass ->
                new Subject(Reporting.SYSTEM, Optional.of(jobClass)).term(Quantity.THROUGHPUT))
        .toList();
  }

  /** Where jobs leave with the class that they came with, those that leave in any way tell it. */
  private Ratio arrivalRate(Station station, Subject subject) {
    requireThat(!(station instanceof Transition), "the arrival rate of a transition");
    if (station instanceof Station.Join || station instanceof Station.ClassSwitch) {
      return new Ratio(extra(subject, Quantity.ARRIVAL_RATE));
    }
    return new Ratio(
        Stream.of(
                Quantity.THROUGHPUT,
                Quantity.DROP_RATE,
                Quantity.BALKING_RATE,
                Quantity.RENEGING_RATE)
            .map(subject::term)
            .toArray(Term[]::new));
  }

  private Term underWay(Station station, Subject subject) {
    boolean hasScaler =
        stations.keySet().stream().anyMatch(name -> name.endsWith(Draft.FORK_OF_SCALER));
    requireThat(
        station instanceof Station.Fork && network.paths().forkDepth() > 0 && !hasScaler,
        "it except from a fork to a join, in a model without scalers");
    return extra(subject, Quantity.FORK_JOIN_POPULATION);
  }

  private Term extra(Subject subject, Quantity quantity) {
    extras.computeIfAbsent(subject.place(), unused -> EnumSet.noneOf(Quantity.class)).add(quantity);
    return subject.term(quantity);
  }

  private static void requireThat(boolean possible, String what) {
    if (!possible) {
      throw new SpecException("Warpstep does not measure " + what);
    }
  }

  /** Our intervals are at 95%, so a precision at another level is converted. */
  private static OptionalDouble precision(XmlElement measure) {
    double share = Decimals.parse(measure.attribute("precision").orElse("0"), measure.place());
    double alpha = Decimals.parse(measure.attribute("alpha").orElse("0.05"), measure.place());
    if (!(share > 0 && share < 1 && alpha > 0 && alpha < 1)) {
      return OptionalDouble.empty();
    }
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double converted =
        share
            * normal.inverseCumulativeProbability(0.975)
            / normal.inverseCumulativeProbability(1 - Math.min(alpha, 1 - alpha) / 2);
    return OptionalDouble.of(
        Math.min(0.5, new BigDecimal(converted, new MathContext(3)).doubleValue()));
  }
}
