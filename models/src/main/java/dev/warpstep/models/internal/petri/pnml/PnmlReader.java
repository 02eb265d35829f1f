package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.petri.Net;
import dev.warpstep.models.internal.petri.NetPlace;
import dev.warpstep.models.internal.petri.Timing;
import dev.warpstep.models.internal.petri.Transition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a place/transition net from standard PNML or PIPE's dialect, and refuses all else. */
public final class PnmlReader {
  private static final Pattern PLAIN_TYPE =
      Pattern.compile("(?i)(ptnetb?|pnmlcoremodel|p/t net)\\s*$");
  private static final Pattern COLOURED_TYPE =
      Pattern.compile("(?i)symmetric|highlevel|hlpn|colou?red");

  /** PIPE writes a number of tokens after their colour, as in "Default,2". */
  private static final Pattern COLOUR_AND_COUNT = Pattern.compile("(?s)(\\p{L}[^,(]*),(.*)");

  private final Pages pages;
  private final IdentityHashMap<XmlElement, Integer> indexes = new IdentityHashMap<>();
  private final List<NetPlace> places = new ArrayList<>();
  private final List<Transition.Builder> builders = new ArrayList<>();
  private final Set<String> colours = new HashSet<>();

  private PnmlReader(XmlElement net) {
    pages = new Pages(net);
  }

  /** Reads the file's one net, and tells {@code warnings} what it had to assume. */
  public static Net read(InputFile file, Consumer<String> warnings) {
    XmlElement net = plainNet(XmlElement.parse(file));
    PnmlReader reader = new PnmlReader(net);
    if (reader.pages.transitions.isEmpty()) {
      throw net.place().fault("the net has no transitions");
    }
    reader.readPlaces();
    reader.readTransitions(warnings);
    reader.pages.arcs.forEach(reader::readArc);
    return reader.build();
  }

  private static XmlElement plainNet(XmlElement root) {
    if (!root.name().equals("pnml")) {
      throw root.place().fault("a Petri net begins with <pnml>, not <" + root.name() + ">");
    }
    Pnml.allowChildren(root, "net");
    XmlElement net = root.requiredChild("net");
    String type = net.attribute("type").orElse("ptnet");
    if (COLOURED_TYPE.matcher(type).find()) {
      throw Pnml.coloured(net.place(), "the type " + Text.quote(type));
    }
    if (!PLAIN_TYPE.matcher(type).find()) {
      throw Pnml.unsupported(net, net.place(), "the type " + Text.quote(type));
    }
    List<XmlElement> tokenColours = net.children("token");
    if (tokenColours.size() > 1) {
      throw Pnml.coloured(tokenColours.get(1).place(), "more than one <token> colour");
    }
    return net;
  }

  private void readPlaces() {
    List<String> names = NodeNames.of(pages.places);
    for (XmlElement place : pages.places) {
      Pnml.allowAttributes(place, "id");
      if (place.child("type").isPresent()) {
        throw Pnml.coloured(place.place(), "a place with a <type>");
      }
      Pnml.allowChildren(place, "initialMarking", "capacity");
      long tokens = tokens(place, "initialMarking", 0);
      long capacity = capacity(place);
      if (capacity != NetPlace.UNBOUNDED && tokens > capacity) {
        throw place.place().fault(Pnml.describe(place) + " has more tokens than its capacity");
      }
      indexes.put(place, places.size());
      places.add(new NetPlace(names.get(places.size()), tokens, capacity));
    }
  }

  private static long capacity(XmlElement place) {
    Optional<Value> pipes = Value.ofLabel(place, "capacity");
    Optional<Value> own =
        Extension.setting(place, "capacity")
            .map(setting -> new Value("capacity", setting.text(), setting.place()));
    if (pipes.isPresent() && own.isPresent()) {
      throw place.place().fault(Pnml.describe(place) + " has two capacities");
    }
    return own.map(value -> (long) value.whole(1))
        .or(() -> pipes.map(value -> (long) value.whole(0)))
        .orElse(NetPlace.UNBOUNDED);
  }

  private void readTransitions(Consumer<String> warnings) {
    List<String> names = NodeNames.of(pages.transitions);
    List<String> untimed = new ArrayList<>();
    for (XmlElement transition : pages.transitions) {
      String name = names.get(builders.size());
      Optional<Timing> timing = TimingReader.read(transition);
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
  }

  private void readArc(XmlElement arc) {
    Pnml.allowAttributes(arc, "id", "source", "target");
    Pnml.allowChildren(arc, "inscription", "type", "arcpath", "tagged");
    if (Value.ofLabel(arc, "tagged").filter(value -> value.either("true", "false")).isPresent()) {
      throw Pnml.unsupported(arc, arc.place(), "a tagged token");
    }
    XmlElement source = pages.node(arc, "source");
    XmlElement target = pages.node(arc, "target");
    if (source.name().equals(target.name())) {
      throw arc.place().fault(Pnml.describe(arc) + " joins two " + source.name() + "s");
    }
    long weight = tokens(arc, "inscription", 1);
    boolean inhibits = inhibits(arc);
    if (source.name().equals("transition")) {
      if (inhibits) {
        throw arc.place().fault("an inhibitor arc must lead from a place to a transition");
      }
      builders.get(indexOf(source)).output(indexOf(target), weight);
    } else if (inhibits) {
      builders.get(indexOf(target)).inhibitor(indexOf(source), weight);
    } else {
      builders.get(indexOf(target)).input(indexOf(source), weight);
    }
  }

  private int indexOf(XmlElement node) {
    return Objects.requireNonNull(indexes.get(node));
  }

  private static boolean inhibits(XmlElement arc) {
    boolean marked = Extension.setting(arc, "inhibitor").isPresent();
    String type = arc.child("type").map(found -> found.requiredAttribute("value")).orElse("normal");
    return switch (type.toLowerCase(Locale.ROOT)) {
      case "normal" -> marked;
      case "inhibitor", "inhibition" -> true;
      default -> throw Pnml.unsupported(arc, arc.place(), "the arc type " + Text.quote(type));
    };
  }

  /** Returns the number of tokens in a label, whose least value is also its default. */
  private long tokens(XmlElement node, String label, int least) {
    return Value.ofLabel(node, label).map(value -> withoutColour(value).whole(least)).orElse(least);
  }

  private Value withoutColour(Value tokens) {
    Matcher parts = COLOUR_AND_COUNT.matcher(tokens.text());
    if (!parts.matches()) {
      return tokens;
    }
    colours.add(parts.group(1).strip());
    if (colours.size() > 1 || parts.group(2).matches("(?s)[^,(]*,\\s*\\p{L}.*")) {
      throw Pnml.coloured(tokens.place(), "a second colour in " + Text.quote(tokens.text()));
    }
    return new Value(tokens.meaning(), parts.group(2).strip(), tokens.place());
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
