package dev.warpstep.models.internal.queueing.jmt.experiment;

import com.google.common.math.IntMath;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.models.internal.input.Decimals;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Route;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Turns a file's what-if analysis into a parameter of the model, with the values to sweep. */
public final class WhatIf {
  private static final int MOST_STEPS = 1000;
  private static final MathContext SHOWN = new MathContext(12);

  /** What an analysis varies, and the model at each value. */
  private record Variable(
      String name, String description, List<Double> values, DoubleFunction<Draft> model) {}

  private final XmlElement analysis;
  private final Draft draft;
  private final Map<String, String> fields = new HashMap<>();

  private WhatIf(XmlElement analysis, Draft draft) {
    this.analysis = analysis;
    this.draft = draft;
    analysis
        .children("field")
        .forEach(
            field ->
                fields.put(
                    field.requiredAttribute("name"), field.requiredAttribute("value").strip()));
  }

  /** Returns the model at the value that the user chose, or else as it stands. */
  public static Draft apply(XmlElement analysis, Draft draft, Choices choices) {
    if (analysis.attribute("enabled").orElse("true").strip().equalsIgnoreCase("false")) {
      return draft;
    }
    Variable variable;
    try {
      variable = new WhatIf(analysis, draft).variable();
    } catch (SpecException e) {
      choices.warn(
          "The what-if analysis on line %d cannot be run: %s. These results are for the model as it stands."
              .formatted(analysis.place().line(), e.clause()));
      return draft;
    }
    OptionalDouble value =
        choices.whatIf(variable.name(), variable.description(), variable.values());
    if (value.isEmpty()) {
      choices.warn(
          "These results are for the model as it stands; 'estimate' runs its what-if analysis of %s."
              .formatted(variable.name()));
      return draft;
    }
    try {
      return variable.model().apply(value.getAsDouble());
    } catch (SpecException e) {
      throw analysis
          .place()
          .fault(
              "with "
                  + variable.name()
                  + " at "
                  + Numbers.exact(value.getAsDouble())
                  + ", "
                  + e.clause());
    }
  }

  private Variable variable() {
    String path = analysis.attribute("classPath").orElse("").strip();
    String kind = path.substring(path.lastIndexOf('.') + 1).replace("ParametricAnalysis", "");
    return switch (kind) {
      case "ArrivalRate" -> arrivals();
      case "ServiceTimes" -> serviceTimes();
      case "NumberOfCustomer" -> isOfOneClass() ? customersOfClass() : allCustomers();
      case "PopulationMix" -> populationMix();
      case "NumberOfServers" -> servers();
      case "TotalStationCapacity" -> capacity();
      case "RoutingProbabilities" -> routingProbability();
      case "Seed" -> throw new SpecException("it varies the seed, as 'estimate' does by itself");
      default -> throw new SpecException("its kind " + Text.quote(kind) + " is not known");
    };
  }

  private Variable arrivals() {
    DoubleFunction<Draft> faster =
        factor ->
            draft.with(
                station ->
                    station instanceof Station.Source source
                        ? new Station.Source(
                            source.name(),
                            scaled(source.interarrival(), 1 / factor),
                            source.routing())
                        : station);
    if (!isOfOneClass()) {
      return new Variable(
          "arrivalPercent",
          "all arrival rates, in percent of the file's",
          stepsFrom(100),
          percent -> faster.apply(percent / 100));
    }
    double rate =
        1
            / meanOfClass(
                draft.stations().stream()
                    .flatMap(
                        station ->
                            station instanceof Station.Source source
                                ? Stream.of(source.interarrival())
                                : Stream.empty()));
    return new Variable(
        "arrivalRate",
        "the arrival rate of " + field("Class"),
        stepsFrom(rate),
        value -> faster.apply(value / rate));
  }

  private Variable serviceTimes() {
    Station station = draft.station(field("Station"));
    DoubleFunction<Draft> slower =
        factor -> draft.with(station.withService(scaled(station.service(), factor)));
    if (!isOfOneClass()) {
      return new Variable(
          "servicePercent",
          "the service times at " + station.name() + ", in percent of the file's",
          stepsFrom(100),
          percent -> slower.apply(percent / 100));
    }
    double mean = meanOfClass(Stream.of(station.service()));
    return new Variable(
        "serviceTime",
        "the mean service time of " + field("Class") + " at " + station.name(),
        stepsFrom(mean),
        value -> slower.apply(value / mean));
  }

  private double meanOfClass(Stream<PerClass<Distribution>> times) {
    Distribution time =
        times
            .flatMap(byClass -> byClass.get(field("Class")).stream())
            .filter(WhatIf::canBeScaled)
            .findFirst()
            .orElseThrow(
                () ->
                    new SpecException(
                        "the class "
                            + Text.quote(field("Class"))
                            + " has no time whose mean can be set"));
    // JMT names a normal time by its mu, as if nothing were cut off below 0.
    return time instanceof Distribution.Normal normal && normal.mu() > 0
        ? normal.mu()
        : time.mean();
  }

  private static boolean canBeScaled(Distribution time) {
    return !time.hasMemory() && time.mean() > 0 && Double.isFinite(time.mean());
  }

  private PerClass<Distribution> scaled(PerClass<Distribution> times, double factor) {
    Checks.positive("the value", factor);
    return changed(times, time -> canBeScaled(time) ? time.scaled(factor) : time);
  }

  /** Changes the settings of the classes that the analysis is about. */
  private <T> PerClass<T> changed(PerClass<T> settings, UnaryOperator<T> change) {
    Map<String, T> values = new LinkedHashMap<>(settings.byClass());
    values.replaceAll(
        (jobClass, value) ->
            !isOfOneClass() || jobClass.equals(field("Class")) ? change.apply(value) : value);
    return PerClass.of(values);
  }

  private Variable customersOfClass() {
    String jobClass = field("Class");
    return new Variable(
        "customers",
        "the population of " + jobClass,
        populations(draft.population(jobClass), 1),
        value -> draft.withPopulation(jobClass, whole(value)));
  }

  /** The classes keep their shares, so the total goes in steps at which each has a whole number. */
  private Variable allCustomers() {
    List<String> classes = draft.closedClasses();
    int total = classes.stream().mapToInt(draft::population).sum();
    Checks.positive("the population", total);
    int unit = total / classes.stream().map(draft::population).reduce(0, IntMath::gcd);
    return new Variable(
        "customers",
        "the population of all closed classes, a multiple of " + unit,
        populations(total, unit),
        value -> {
          Checks.require(
              whole(value) % unit == 0, "the population", "a multiple of " + unit, value);
          Draft changed = draft;
          for (String jobClass : classes) {
            changed =
                changed.withPopulation(
                    jobClass, (int) ((long) draft.population(jobClass) * whole(value) / total));
          }
          return changed;
        });
  }

  private List<Double> populations(int first, int unit) {
    long span = (long) (number("To") - first) / unit;
    int gaps = Math.max(1, steps() - 1);
    return LongStream.range(0, steps())
        .mapToObj(step -> (double) first + unit * (step * span / gaps))
        .distinct()
        .toList();
  }

  private Variable populationMix() {
    String jobClass = field("Class");
    Checks.between("the number of closed classes", draft.closedClasses().size(), 2, 2);
    String other = draft.closedClasses().get(draft.closedClasses().indexOf(jobClass) == 0 ? 1 : 0);
    int total = draft.population(jobClass) + draft.population(other);
    return new Variable(
        "customers",
        "the population of " + jobClass + ", which leaves the rest of " + total + " to " + other,
        rounded(stepsFrom(0), total),
        value ->
            draft
                .withPopulation(jobClass, whole(value))
                .withPopulation(other, total - whole(value)));
  }

  private Variable servers() {
    Station.Queue queue = draft.queue(field("Station"));
    return new Variable(
        "servers",
        "the servers of " + queue.name(),
        rounded(stepsFrom(queue.servers()), 1),
        value -> draft.with(queue.withSize(whole(value), queue.capacity())));
  }

  private Variable capacity() {
    Station.Queue queue = draft.queue(field("Station"));
    return new Variable(
        "capacity",
        "the capacity of " + queue.name(),
        rounded(stepsFrom(1), 1),
        value ->
            draft.with(
                queue.withSize(
                    queue.servers(),
                    new Capacity(
                        whole(value), queue.capacity().whenFull(), queue.capacity().dropped()))));
  }

  /** The other links keep their proportions. */
  private Variable routingProbability() {
    Station station = draft.station(field("Station"));
    String target =
        fields.keySet().stream()
            .filter(name -> name.toLowerCase(Locale.ROOT).contains("dest"))
            .sorted()
            .findFirst()
            .map(this::field)
            .orElseThrow(() -> new SpecException("it names no destination"));
    return new Variable(
        "probability",
        "the probability of going from " + station.name() + " to " + target,
        stepsFrom(0),
        value -> {
          Checks.probability(value);
          return draft.with(
              station.withRouting(
                  changed(
                      station.routing(),
                      routing ->
                          routing instanceof Routing.Probabilistic chances
                              ? chances.with(new Route(target), value)
                              : routing)));
        });
  }

  private boolean isOfOneClass() {
    return fields.getOrDefault("Is single class", "false").equalsIgnoreCase("true");
  }

  /** Returns evenly spaced values from the analysis's first, or else the model's own. */
  private List<Double> stepsFrom(double own) {
    double first = fields.containsKey("From") ? number("From") : own;
    double step = (number("To") - first) / Math.max(1, steps() - 1);
    return IntStream.range(0, steps())
        .mapToObj(index -> new BigDecimal(first + index * step, SHOWN).doubleValue())
        .distinct()
        .toList();
  }

  private static List<Double> rounded(List<Double> values, int factor) {
    return values.stream().map(value -> (double) Math.round(value * factor)).distinct().toList();
  }

  private static int whole(double value) {
    Checks.require(value == (int) value, "the value", "a whole number", value);
    return (int) value;
  }

  private int steps() {
    Checks.between("the number of steps", number("Steps"), 1, MOST_STEPS);
    return (int) number("Steps");
  }

  private double number(String name) {
    return Decimals.parse(field(name), analysis.place());
  }

  private String field(String name) {
    return Optional.ofNullable(fields.get(name))
        .orElseThrow(() -> new SpecException("it lacks the field " + Text.quote(name)));
  }
}
