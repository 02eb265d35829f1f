package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.input.XmlLimit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A net's nodes and arcs, gathered from all its pages. */
final class Pages {
  static final XmlLimit NODE_LIMIT =
      new XmlLimit(
          Set.of("place", "transition", "referencePlace", "referenceTransition"),
          "id",
          1_000_000,
          "a net may have at most 1,000,000 nodes");

  final List<XmlElement> places = new ArrayList<>();
  final List<XmlElement> transitions = new ArrayList<>();
  final List<XmlElement> arcs = new ArrayList<>();
  final List<XmlElement> definitions = new ArrayList<>();
  private final List<XmlElement> references = new ArrayList<>();
  private final Map<String, XmlElement> nodes = new HashMap<>();

  Pages(XmlElement net) {
    gather(net, Set.of());
    references.forEach(this::resolve);
  }

  /** Returns the place or transition that an attribute names, itself or through references. */
  XmlElement node(XmlElement user, String attribute) {
    String id = user.requiredAttribute(attribute);
    XmlElement node = nodes.get(id);
    if (node == null) {
      throw user.place().fault("there is no place or transition with the id " + Text.quote(id));
    }
    return node;
  }

  /** Gathers all but the places on the border of a subprocess, which the outer net has. */
  private void gather(XmlElement page, Set<String> border) {
    Pnml.allowChildren(
        page,
        "page",
        "net",
        "place",
        "transition",
        "arc",
        "referencePlace",
        "referenceTransition",
        "definition",
        "token",
        "tokenclass",
        // Notes, and what only analyses ask about.
        "labels",
        "text",
        "stategroup",
        "finalmarkings",
        "variables");
    Pnml.allowAttributes(page, "id", "type", "name");
    Extension.setting(page);
    for (XmlElement child : page.children()) {
      switch (child.name()) {
        case "page" -> gather(child, border);
        case "net" -> expand(page, child);
        case "place" -> {
          if (border.contains(child.requiredAttribute("id"))) {
            Subprocess.checkCopy(child);
          } else {
            add(child, places);
          }
        }
        case "transition" -> add(child, transitions);
        case "referencePlace", "referenceTransition" -> add(child, references);
        case "arc" -> arcs.add(child);
        case "definition" -> definitions.add(child);
        default -> {}
      }
    }
  }

  /** Puts an inner net in the stead of the transition that has its page's id. */
  private void expand(XmlElement page, XmlElement inner) {
    XmlElement transition = nodes.get(page.attribute("id").orElse(""));
    if (transition == null || !transition.name().equals("transition")) {
      throw Pnml.unsupported(
          page, inner.place(), "a subprocess that follows no transition of its id");
    }
    String id = transition.requiredAttribute("id");
    nodes.remove(id);
    transitions.removeIf(node -> node.requiredAttribute("id").equals(id));
    gather(inner, Subprocess.detach(transition, arcs));
  }

  private void add(XmlElement node, List<XmlElement> kind) {
    String id = node.requiredAttribute("id");
    if (nodes.put(id, node) != null) {
      throw node.place().fault("the id " + Text.quote(id) + " is used twice");
    }
    kind.add(node);
  }

  private void resolve(XmlElement reference) {
    Pnml.allowAttributes(reference, "id", "ref");
    Pnml.allowChildren(reference);
    Extension.setting(reference);
    Set<String> chain = new HashSet<>();
    XmlElement node = reference;
    while (node.name().equals(reference.name())) {
      if (!chain.add(node.requiredAttribute("id"))) {
        throw reference.place().fault(Pnml.describe(reference) + " leads to a loop of references");
      }
      node = node(node, "ref");
    }
    if (!reference.name().equalsIgnoreCase("reference" + node.name())) {
      throw reference.place().fault(Pnml.describe(reference) + " leads to " + Pnml.describe(node));
    }
    for (String id : chain) {
      nodes.put(id, node);
    }
  }
}
