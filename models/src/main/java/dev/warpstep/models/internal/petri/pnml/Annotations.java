package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Finds {@code toolspecific} elements, and refuses all that is neither read nor harmless. */
final class Annotations {
  /** Tools that say nothing of behaviour: token graphics and nested units. */
  private static final Set<String> HARMLESS_TOOLS = Set.of("org.pnml.tool", "nupn");

  /** Elements whose annotations may also stand in their labels. */
  private static final Set<String> LABELLED =
      Set.of("place", "transition", "arc", "referencePlace", "referenceTransition");

  /**
   * By tool, or by tool and owner: the children, and with an @ the attributes, that it may have.
   */
  private static final Map<String, Set<String>> KNOWN =
      Map.ofEntries(
          known("tina", "size color note"),
          known("prom", "@activity @localNodeID logevent spline"),
          known("pipe", "token"),
          known("pipe place", "@markingDefinition"),
          known("pipe transition", "@rateDefinition"),
          known("stochasticpetrinet net", "property"),
          known("stochasticpetrinet transition", "property"),
          known(
              "woped",
              "bounds scale treeWidth treeWidthRight overviewPanelVisible treeHeightOverview"
                  + " treePanelVisible verticalLayout resources simulations partnerLinks variables"),
          known("woped place", "operator"),
          known(
              "woped transition",
              "trigger operator subprocess transitionResource time timeUnit orientation"),
          known("woped arc", "route probability displayProbabilityOn displayProbabilityPosition"));

  private Annotations() {}

  private static Map.Entry<String, Set<String>> known(String where, String parts) {
    return Map.entry(where, Set.of(parts.split(" ", -1)));
  }

  /** Returns a tool's annotations of an element. */
  static List<XmlElement> of(XmlElement owner, String tool) {
    List<XmlElement> found = all(owner);
    found.removeIf(annotation -> !annotation.requiredAttribute("tool").equalsIgnoreCase(tool));
    return found;
  }

  /** Returns the elements of a name in a tool's annotations. */
  static List<XmlElement> parts(XmlElement owner, String tool, String name) {
    return of(owner, tool).stream().flatMap(found -> found.children(name).stream()).toList();
  }

  static void check(XmlElement owner) {
    for (XmlElement annotation : all(owner)) {
      String tool = annotation.requiredAttribute("tool").toLowerCase(Locale.ROOT);
      if (!tool.equals(Extension.TOOL) && !HARMLESS_TOOLS.contains(tool)) {
        checkParts(owner, annotation, tool);
      }
    }
  }

  private static void checkParts(XmlElement owner, XmlElement annotation, String tool) {
    String whole =
        "the <toolspecific> element of " + Text.quote(annotation.requiredAttribute("tool"));
    Set<String> parts = KNOWN.getOrDefault(tool + " " + owner.name(), KNOWN.get(tool));
    if (parts == null) {
      throw Pnml.unsupported(owner, annotation.place(), whole);
    }
    for (String key : annotation.attributes().keySet()) {
      if (!Set.of("tool", "version").contains(key)
          && !parts.contains("@" + key)
          && !Pnml.belongsToXml(key)) {
        throw Pnml.unsupported(
            owner, annotation.place(), "the attribute " + Text.quote(key) + " of " + whole);
      }
    }
    for (XmlElement child : annotation.children()) {
      if (!parts.contains(child.name())) {
        throw Pnml.unsupported(owner, child.place(), "<" + child.name() + "> of " + whole);
      }
    }
    if (!annotation.text().isEmpty()) {
      throw Pnml.unsupported(
          owner, annotation.place(), "the text " + Text.quote(annotation.text()) + " of " + whole);
    }
  }

  private static List<XmlElement> all(XmlElement owner) {
    List<XmlElement> found = new ArrayList<>();
    gather(owner, LABELLED.contains(owner.name()), found);
    return found;
  }

  private static void gather(XmlElement element, boolean deep, List<XmlElement> found) {
    for (XmlElement child : element.children()) {
      if (child.name().equals("toolspecific")) {
        found.add(child);
      } else if (deep || child.name().equals("name")) {
        gather(child, true, found);
      }
    }
  }
}
