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

  private static final Set<String> HIGH_LEVEL =
      Set.of("declaration", "hlinitialMarking", "hlinscription", "condition");
  private static final Map<String, String> FEATURES =
      Map.of(
          "readVariable", "the data access",
          "writeVariable", "the data access");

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
    Annotations.check(element);
  }

  static void allowAttributes(XmlElement element, String... names) {
    allowAttributesInside(element, element, List.of(names));
  }

  /**
   * Refuses what is unknown in a label, or in another part of a node whose children are checked.
   */
  static void allowInside(
      XmlElement node, XmlElement part, List<String> attributes, String... children) {
    allowAttributesInside(node, part, attributes);
    for (XmlElement child : part.children()) {
      if (!List.of(children).contains(child.name()) && !ANYWHERE.contains(child.name())) {
        throw unsupported(
            node, child.place(), "the element <" + child.name() + "> of <" + part.name() + ">");
      }
    }
  }

  static void allowAttributesInside(XmlElement node, XmlElement part, List<String> names) {
    for (String key : part.attributes().keySet()) {
      if (!names.contains(key) && !belongsToXml(key)) {
        String where = part.name().equals(node.name()) ? "" : " of <" + part.name() + ">";
        throw unsupported(node, part.place(), "the attribute " + Text.quote(key) + where);
      }
    }
  }

  static boolean belongsToXml(String attribute) {
    return attribute.startsWith("xml") || attribute.startsWith("xsi:");
  }

  static void refuseTagged(XmlElement node) {
    if (Value.ofLabel(node, "tagged").filter(value -> value.either("true", "false")).isPresent()) {
      throw unsupported(node, node.place(), "a tagged token");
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
