package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.models.internal.input.XmlElement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A WoPeD transition that stands for an inner net, which repeats the places around it. */
final class Subprocess {
  private Subprocess() {}

  /** Takes the transition's arcs out of the list, and returns the ids of the places they touch. */
  static Set<String> detach(XmlElement transition, List<XmlElement> arcs) {
    Pnml.allowAttributes(transition, "id");
    Pnml.allowChildren(transition);
    requireNoSetting(transition, "time", 0);
    String id = transition.requiredAttribute("id");
    Set<String> border = new HashSet<>();
    arcs.removeIf(
        arc -> {
          String source = arc.requiredAttribute("source");
          String target = arc.requiredAttribute("target");
          if (!source.equals(id) && !target.equals(id)) {
            return false;
          }
          if (ArcReader.kind(arc) != ArcReader.Kind.NORMAL
              || ArcReader.weight(arc, new TokenCounts()) != 1) {
            throw Pnml.unsupported(arc, arc.place(), "a type or weight at a subprocess");
          }
          requireNoSetting(arc, "probability", 1);
          border.add(source.equals(id) ? target : source);
          return true;
        });
    return border;
  }

  /** Checks the inner net's copy of a place, which may add nothing to the original. */
  static void checkCopy(XmlElement place) {
    Pnml.allowAttributes(place, "id");
    Pnml.allowChildren(place);
    Extension.setting(place);
  }

  private static void requireNoSetting(XmlElement node, String name, double neutral) {
    Extension.setting(node);
    if (!Annotations.of(node, "StochasticPetriNet").isEmpty()) {
      throw Pnml.unsupported(node, node.place(), "a distribution at a subprocess");
    }
    if (WopedTimes.part(node, name).filter(value -> value.notNegative() != neutral).isPresent()) {
      throw Pnml.unsupported(node, node.place(), "a <" + name + "> at a subprocess");
    }
  }
}
