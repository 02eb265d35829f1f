package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.models.internal.input.Decimals;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Warpstep's own annotation, which gives a node or an arc what standard PNML lacks. */
final class Extension {
  static final String TOOL = "warpstep";
  private static final int VERSION = 1;

  private Extension() {}

  /** Returns the one element in a node's Warpstep annotation, which must have one of the names. */
  static Optional<XmlElement> setting(XmlElement node, String... names) {
    List<XmlElement> found = new ArrayList<>();
    for (XmlElement annotation : Annotations.of(node, TOOL)) {
      Pnml.allowAttributesInside(node, annotation, List.of("tool", "version"));
      requireVersion(annotation);
      found.addAll(annotation.children());
    }
    for (XmlElement setting : found) {
      if (!List.of(names).contains(setting.name())) {
        throw Pnml.unsupported(node, setting.place(), "the element <" + setting.name() + ">");
      }
      if (!setting.children().isEmpty()) {
        XmlElement child = setting.children().get(0);
        throw Pnml.unsupported(node, child.place(), "the element <" + child.name() + ">");
      }
    }
    if (found.size() > 1) {
      throw found.get(1).place().fault(Pnml.describe(node) + " has more than one Warpstep setting");
    }
    return found.stream().findFirst();
  }

  private static void requireVersion(XmlElement annotation) {
    int version = Decimals.whole(annotation.requiredAttribute("version"), annotation.place());
    if (version != VERSION) {
      throw annotation
          .place()
          .fault(
              "the <toolspecific> element cannot be read: " + Versions.unknown(version, VERSION));
    }
    if (!annotation.text().isEmpty()) {
      throw annotation.place().fault("the text " + Text.quote(annotation.text()) + " is unknown");
    }
  }
}
