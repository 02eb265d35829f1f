package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.petri.Net;
import dev.warpstep.models.internal.petri.NetPlace;
import dev.warpstep.models.internal.petri.Preselection;
import dev.warpstep.models.internal.petri.Timing;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Reads the StochasticPetriNet annotations of ProM and pm4py. */
final class StochasticAnnotations {
  private static final String TOOL = "StochasticPetriNet";
  private static final Set<String> NET_KEYS = Set.of("executionPolicy", "timeUnit");
  private static final Set<String> TRANSITION_KEYS =
      Set.of(
          "distributionType",
          "distributionParameters",
          "priority",
          "weight",
          "invisible",
          "trainingData");

  /** Policies that differ from ours only in what a clock remembers. */
  private static final Set<String> OTHER_RACES = Set.of("raceresampling", "raceagememory");

  private final Consumer<String> warnings;
  private final boolean byProm;
  private final Optional<Value> otherRace;
  private final List<XmlElement> transitions;
  private boolean weighsTimed;
  private boolean preselects;

  StochasticAnnotations(XmlElement net, List<XmlElement> transitions, Consumer<String> warnings) {
    this.warnings = warnings;
    this.transitions = transitions;
    byProm =
        !Annotations.of(net, TOOL).isEmpty()
            || transitions.stream().anyMatch(StochasticAnnotations::showsProm);
    otherRace =
        Optional.ofNullable(properties(net, NET_KEYS).get("executionPolicy"))
            .filter(policy -> !letters(policy).equals("raceenablingmemory"));
    if (otherRace.isPresent() && !OTHER_RACES.contains(letters(otherRace.get()))) {
      throw Pnml.unsupported(net, otherRace.get().place(), policy(otherRace.get()));
    }
  }

  /** pm4py writes version 0.2, no training data and no annotation of the net. */
  private static boolean showsProm(XmlElement transition) {
    return Annotations.of(transition, TOOL).stream()
            .anyMatch(found -> found.attribute("version").orElse("").equals("0.1"))
        || properties(transition, TRANSITION_KEYS).containsKey("trainingData");
  }

  Optional<Timing> read(XmlElement transition) {
    Map<String, Value> properties = properties(transition, TRANSITION_KEYS);
    Value type = properties.get("distributionType");
    if (type == null) {
      if (!Set.of("invisible", "trainingData").containsAll(properties.keySet())) {
        throw transition.place().fault(Pnml.describe(transition) + " has no distributionType");
      }
      return Optional.empty();
    }
    double weight = weightIn(properties);
    if (type.text().equalsIgnoreCase("IMMEDIATE")) {
      Optional<Value> priority = Optional.ofNullable(properties.get("priority"));
      return Optional.of(Timing.immediate(weight, priority.map(value -> value.whole(0)).orElse(1)));
    }
    if (otherRace.isPresent() && !type.text().equalsIgnoreCase("EXPONENTIAL")) {
      String feature = policy(otherRace.get()) + " with a delay that is not exponential";
      throw Pnml.unsupported(transition, type.place(), feature);
    }
    Value parameters =
        properties.getOrDefault("distributionParameters", new Value("parameter", "", type.place()));
    boolean byPm4py = !byProm && properties.containsKey("invisible");
    weighsTimed |= weight != 1;
    preselects |= weight != 1 && byPm4py;
    return Optional.of(
        new StochasticDelay(transition, type, parameters).timing(byProm, byPm4py, warnings));
  }

  /** Applies the weights of the timed transitions that were read: pm4py's choose, ProM's do not. */
  Net withChoices(Net net) {
    if (!preselects) {
      if (weighsTimed) {
        warnings.accept("Timed transitions race, as in ProM, so their weights have no effect.");
      }
      return net;
    }
    if (net.places().stream().anyMatch(place -> place.capacity() != NetPlace.UNBOUNDED)) {
      throw transitions
          .get(0)
          .place()
          .fault("weights of timed transitions are not supported beside capacities");
    }
    warnings.accept(
        "Timed transitions have weights, so rivals are chosen by weight before their delay, as pm4py simulates them.");
    return Preselection.of(
        net,
        transitions.stream()
            .mapToDouble(node -> weightIn(properties(node, TRANSITION_KEYS)))
            .toArray());
  }

  private static double weightIn(Map<String, Value> properties) {
    return Optional.ofNullable(properties.get("weight")).map(Value::weight).orElse(1.0);
  }

  private static Map<String, Value> properties(XmlElement owner, Set<String> keys) {
    Map<String, Value> properties = new HashMap<>();
    for (XmlElement property : Annotations.parts(owner, TOOL, "property")) {
      Pnml.allowInside(owner, property, List.of("key"));
      String key = property.requiredAttribute("key");
      if (!keys.contains(key)) {
        throw Pnml.unsupported(owner, property.place(), "the property " + Text.quote(key));
      }
      if (properties.put(key, new Value(key, property.text(), property.place())) != null) {
        throw property.place().fault(Pnml.describe(owner) + " has more than one " + key);
      }
    }
    return properties;
  }

  private static String letters(Value value) {
    return value.text().toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
  }

  private static String policy(Value policy) {
    return "the execution policy " + Text.quote(policy.text());
  }
}
