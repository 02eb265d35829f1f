package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.models.internal.input.Decimals;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.queueing.spec.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A node of the file, within its model. */
record Node(String name, XmlElement element, ModelOutline outline) {
  /** Newer versions of JMT write these for every station, filled with zeros unless in use. */
  private static final Set<String> ZERO_WHEN_UNUSED =
      Set.of("classSoftDeadlines", "quantumSize", "quantumSwitchoverTime");

  MessageSubject subject() {
    return MessageSubject.node(name);
  }

  List<Route> links() {
    return outline.targetsOf(name).stream().map(Route::new).toList();
  }

  /** Returns the sections, and refuses whatever else is in use. */
  List<Section> sections() {
    subject().allowAttributes(element, Set.of("name"));
    List<Section> sections = new ArrayList<>();
    for (XmlElement child : element.children()) {
      if (child.name().equals("section")) {
        sections.add(new Section(child, this));
      } else if (!ZERO_WHEN_UNUSED.contains(child.name()) || !holdsZeros(child)) {
        throw subject().unsupported(child, "the element " + Text.quote(child.name()));
      }
    }
    return sections;
  }

  private static boolean holdsZeros(XmlElement list) {
    return list.children().stream()
        .allMatch(item -> Decimals.parse(item.text(), item.place()) == 0);
  }
}
