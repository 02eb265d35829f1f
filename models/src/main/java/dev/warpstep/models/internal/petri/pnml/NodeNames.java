package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Names the places, or the transitions, for their metrics. */
final class NodeNames {
  private NodeNames() {}

  /** Returns the names in the nodes' order. Where a name is shared, the id is added to it. */
  static List<String> of(List<XmlElement> nodes) {
    Map<String, Long> uses =
        nodes.stream().collect(Collectors.groupingBy(NodeNames::name, Collectors.counting()));
    Set<String> names = new LinkedHashSet<>();
    for (XmlElement node : nodes) {
      String name = name(node);
      if (uses.getOrDefault(name, 0L) > 1) {
        name += " (" + node.requiredAttribute("id") + ")";
      }
      if (!names.add(name)) {
        throw node.place().fault("the name " + Text.quote(name) + " is used twice");
      }
    }
    return List.copyOf(names);
  }

  private static String name(XmlElement node) {
    return node.child("name")
        .map(label -> label.child("text").or(() -> label.child("value")).orElse(label).text())
        .filter(text -> !text.isEmpty())
        .map(text -> text.replaceAll("\\s+", " "))
        .orElse(node.requiredAttribute("id"));
  }
}
