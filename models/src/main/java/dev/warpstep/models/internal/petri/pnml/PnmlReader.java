package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.petri.Net;
import dev.warpstep.models.internal.petri.NetPlace;
import dev.warpstep.models.internal.petri.Timing;
import dev.warpstep.models.internal.petri.Transition;
import dev.warpstep.models.internal.petri.UntimedNets;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads a place/transition net from standard PNML or a tool's dialect, and refuses all else. */
public final class PnmlReader {
  private static final Pattern PLAIN_TYPE =
      Pattern.compile(
          "(?i)(^|ptnetb?(\\.pntd)?|pnmlcoremodel|p/t net|tina/tpn|epnml-[\\d.]+)\\s*$");
  private static final Pattern COLOURED_TYPE =
      Pattern.compile("(?i)symmetric|highlevel|hlpn|colou?red");

  private final Pages pages;
  private final IdentityHashMap<XmlElement, Integer> indexes = new IdentityHashMap<>();
  private final List<NetPlace> places = new ArrayList<>();
  private final List<Transition.Builder> builders = new ArrayList<>();
  private final TokenCounts counts = new TokenCounts();
  private final PipeParameters parameters;

  private PnmlReader(XmlElement net) {
    pages = new Pages(net);
    parameters = new PipeParameters(pages.definitions);
  }

  /** Reads the file's one net, and tells {@code warnings} what it had to assume. */
  public static Net read(InputFile file, Consumer<String> warnings) {
    XmlElement net = plainNet(XmlElement.parse(file, Pages.NODE_LIMIT));
    PnmlReader reader = new PnmlReader(net);
    if (reader.pages.transitions.isEmpty()) {
      throw net.place().fault("the net has no transitions");
    }
    reader.readPlaces();
    Set<String> assumptions = new LinkedHashSet<>();
    StochasticAnnotations stochastic =
        new StochasticAnnotations(net, reader.pages.transitions, assumptions::add);
    reader.readTransitions(stochastic, assumptions::add);
    reader.pages.arcs.forEach(reader::readArc);
    Net built = UntimedNets.runnable(stochastic.withChoices(reader.build()), assumptions::add);
    assumptions.forEach(warnings);
    return built;
  }

  /** Returns the one net in the root, or in the module in which ProM may wrap it. */
  private static XmlElement netIn(XmlElement holder) {
    Pnml.allowAttributes(holder, "id", "name", "version");
    Pnml.allowChildren(holder, "net", "module", "finalmarkings");
    Extension.setting(holder);
    Optional<XmlElement> module = holder.child("module");
    if (module.isPresent() && holder.child("net").isPresent()) {
      throw Pnml.unsupported(holder, module.get().place(), "a <module> beside the <net>");
    }
    return module.map(PnmlReader::netIn).orElseGet(() -> holder.requiredChild("net"));
  }

  private static XmlElement plainNet(XmlElement root) {
    if (!root.name().equals("pnml")) {
      throw root.place().fault("a Petri net begins with <pnml>, not <" + root.name() + ">");
    }
    XmlElement net = netIn(root);
    String type = net.attribute("type").orElse("ptnet");
    if (COLOURED_TYPE.matcher(type).find()) {
      throw Pnml.coloured(net.place(), "the type " + Text.quote(type));
    }
    if (!PLAIN_TYPE.matcher(type).find()) {
      throw Pnml.unsupported(net, net.place(), "the type " + Text.quote(type));
    }
    List<XmlElement> tokenColours = new ArrayList<>(net.children("token"));
    tokenColours.addAll(net.children("tokenclass"));
    if (tokenColours.size() > 1) {
      throw Pnml.coloured(tokenColours.get(1).place(), "more than one <token> colour");
    }
    return net;
  }

  private void readPlaces() {
    List<String> names = NodeNames.of(pages.places);
    for (XmlElement place : pages.places) {
      Pnml.allowAttributes(place, "id", "capacity");
      if (place.child("type").isPresent()) {
        throw Pnml.coloured(place.place(), "a place with a <type>");
      }
      Pnml.allowChildren(place, "initialMarking", "capacity", "label", "finalMarking", "tagged");
      Pnml.refuseTagged(place);
      long tokens =
          parameters
              .label(place, "initialMarking", "markingDefinition")
              .map(value -> counts.of(value, 0))
              .orElse(0);
      long capacity = capacity(place);
      if (capacity != NetPlace.UNBOUNDED && tokens > capacity) {
        throw place.place().fault(Pnml.describe(place) + " has more tokens than its capacity");
      }
      indexes.put(place, places.size());
      places.add(new NetPlace(names.get(places.size()), tokens, capacity));
    }
  }

  private static long capacity(XmlElement place) {
    List<Integer> given = new ArrayList<>();
    Value.ofLabel(place, "capacity").ifPresent(value -> given.add(value.whole(0)));
    Value.ofAttribute(place, "capacity").ifPresent(value -> given.add(value.whole(0)));
    Optional<XmlElement> own = Extension.setting(place, "capacity");
    if (own.isPresent()) {
      Value empty = new Value("capacity", "", own.get().place());
      given.add(Value.ofSetting(place, own.get(), "value").orElse(empty).whole(1));
    }
    if (given.size() > 1) {
      throw place.place().fault(Pnml.describe(place) + " has two capacities");
    }
    return given.isEmpty() ? NetPlace.UNBOUNDED : given.get(0);
  }

  private void readTransitions(StochasticAnnotations stochastic, Consumer<String> warnings) {
    TimingReader timings = new TimingReader(pages, parameters, stochastic, warnings);
    List<String> names = NodeNames.of(pages.transitions);
    List<String> untimed = new ArrayList<>();
    for (XmlElement transition : pages.transitions) {
      String name = names.get(builders.size());
      Optional<Timing> timing = timings.read(transition);
      if (timing.isEmpty()) {
        untimed.add(name);
      }
      indexes.put(transition, builders.size());
      builders.add(new Transition.Builder(name, timing.orElse(Timing.exponential(1, false))));
    }
    if (!untimed.isEmpty()) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "Transitions without timing are exponential with rate 1: %s%s.",
              Text.quote(untimed.get(0)),
              untimed.size() == 1 ? "" : " and " + (untimed.size() - 1) + " more"));
    }
    if (untimed.size() == names.size()) {
      warnings.accept("No transition is timed in the file. " + UntimedNets.ADVICE);
    }
  }

  private void readArc(XmlElement arc) {
    ArcReader.Kind kind = ArcReader.kind(arc);
    XmlElement source = pages.node(arc, "source");
    XmlElement target = pages.node(arc, "target");
    if (source.name().equals(target.name())) {
      throw arc.place().fault(Pnml.describe(arc) + " joins two " + source.name() + "s");
    }
    long weight = ArcReader.weight(arc, counts);
    if (source.name().equals("transition")) {
      if (kind != ArcReader.Kind.NORMAL) {
        throw arc.place().fault("an inhibitor or test arc must lead from a place to a transition");
      }
      builders.get(indexOf(source)).output(indexOf(target), weight);
      return;
    }
    Transition.Builder builder = builders.get(indexOf(target));
    switch (kind) {
      case NORMAL -> builder.input(indexOf(source), weight);
      case INHIBITOR -> builder.inhibitor(indexOf(source), weight);
      case TEST -> builder.test(indexOf(source), weight);
    }
  }

  private int indexOf(XmlElement node) {
    return Objects.requireNonNull(indexes.get(node));
  }

  private Net build() {
    List<Transition> transitions = builders.stream().map(builder -> builder.build(places)).toList();
    for (int index = 0; index < transitions.size(); index++) {
      Transition transition = transitions.get(index);
      if (transition.timing.hasInfiniteServers() && transition.inputs.size() == 0) {
        XmlElement node = pages.transitions.get(index);
        throw node.place().fault(Pnml.describe(node) + " has infinite servers but no input place");
      }
    }
    return new Net(List.copyOf(places), transitions);
  }
}
