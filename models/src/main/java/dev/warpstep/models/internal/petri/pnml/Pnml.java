package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Refuses the parts of a PNML file that the reader does not understand. */
final class Pnml {
  private static final Set<String> ANYWHERE = Set.of("name", "graphics", "toolspecific");

  /** Tools whose annotations say nothing of behaviour: token graphics and nested units. */
  private static final Set<String> HARMLESS_TOOLS = Set.of("org.pnml.tool", "nupn");

  private static final Set<String> HIGH_LEVEL =
      Set.of("declaration", "hlinitialMarking", "hlinscription", "condition");
  private static final Map<String, String> FEATURES =
      Map.of("definition", "a named parameter", "stategroup", "a state group");

  private Pnml() {}

  /** Refuses children but the given ones, names, graphics and annotations that we understand. */
  static void allowChildren(XmlElement element, String... names) {
    List<String> allowed = List.of(names);
    for (XmlElement child : element.children()) {
      if (HIGH_LEVEL.contains(child.name())) {
        throw coloured(child.place(), "<" + child.name() + ">");
      }
      if (!allowed.contains(child.name()) && !ANYWHERE.contains(child.name())) {
        String feature = FEATURES.getOrDefault(child.name(), "the element");
        throw unsupported(element, child.place(), feature + " <" + child.name() + ">");
      }
    }
    for (XmlElement annotation : element.children("toolspecific")) {
      if (!Extension.isOurs(annotation)
          && !HARMLESS_TOOLS.contains(annotation.requiredAttribute("tool"))) {
        String tool = Text.quote(annotation.requiredAttribute("tool"));
        throw unsupported(element, annotation.place(), "the <toolspecific> element of " + tool);
      }
    }
  }

  static void allowAttributes(XmlElement element, String... names) {
    for (String key : element.attributes().keySet()) {
      if (!List.of(names).contains(key) && !key.startsWith("xmlns")) {
        throw unsupported(element, element.place(), "the attribute " + Text.quote(key));
      }
    }
  }

  static InvalidInputException coloured(Place place, String sign) {
    return place.fault("coloured nets are not supported, and this one has " + sign);
  }

  static InvalidInputException unsupported(XmlElement owner, Place place, String feature) {
    return place.fault(feature + " in " + describe(owner) + " is not supported");
  }

  static String describe(XmlElement element) {
    return element
        .attribute("id")
        .map(id -> element.name() + " " + Text.quote(id))
        .orElse("<" + element.name() + ">");
  }
}
