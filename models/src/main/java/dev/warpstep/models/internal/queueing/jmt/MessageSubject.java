package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.queueing.check.SpecException;
import java.util.Set;
import java.util.function.Supplier;

/** The node, class or model that a message is about. */
record MessageSubject(String label) {
  static final MessageSubject MODEL = new MessageSubject("the model");

  static MessageSubject node(String name) {
    return new MessageSubject("node " + Text.quote(name));
  }

  static MessageSubject jobClass(String name) {
    return new MessageSubject("class " + Text.quote(name));
  }

  InvalidInputException fault(XmlElement at, String predicate) {
    return at.place().fault(label + " " + predicate);
  }

  InvalidInputException unsupported(XmlElement at, String feature) {
    return fault(at, "uses " + feature + ", which Warpstep does not support");
  }

  /** Makes a part of the network, and says where if its own checks fail. */
  <T> T checked(XmlElement at, Supplier<T> part) {
    try {
      return part.get();
    } catch (SpecException e) {
      throw at.place().fault("in " + label + ", " + e.clause());
    }
  }

  void allowChildren(XmlElement parent, Set<String> known) {
    for (XmlElement child : parent.children()) {
      if (!known.contains(child.name())) {
        throw unsupported(child, "the element " + Text.quote(child.name()));
      }
    }
  }

  void allowAttributes(XmlElement element, Set<String> known) {
    for (String key : element.attributes().keySet()) {
      if (!known.contains(key)) {
        throw unsupported(element, "the attribute " + Text.quote(key));
      }
    }
  }
}
