package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One of a node's sections. Each parameter is taken once, so those left over are unknown. */
final class Section {
  private final XmlElement element;
  private final Node node;
  private final List<Parameter> untaken = new ArrayList<>();

  Section(XmlElement element, Node node) {
    this.element = element;
    this.node = node;
    node.subject().allowAttributes(element, Set.of("className"));
    node.subject().allowChildren(element, Set.of("parameter"));
    element.children().forEach(child -> add(new Parameter(child, node)));
  }

  /** From version 1.5 on, JMT wraps the rarer parameters in one. */
  private void add(Parameter parameter) {
    untaken.addAll(
        parameter.name().equals("advancedFeatures") ? parameter.items() : List.of(parameter));
  }

  String kind() {
    return element.requiredAttribute("className");
  }

  /** Takes the parameter that goes by one of these names. */
  Optional<Parameter> take(String... names) {
    List<Parameter> found =
        untaken.stream()
            .filter(parameter -> Stream.of(names).anyMatch(parameter.name()::equalsIgnoreCase))
            .toList();
    if (found.size() > 1) {
      throw found.get(1).fault("has the parameter " + names[0] + " twice");
    }
    untaken.removeAll(found);
    return found.stream().findFirst();
  }

  Parameter takeRequired(String... names) {
    return take(names)
        .orElseThrow(() -> node.subject().fault(element, "lacks the parameter " + names[0]));
  }

  /** Takes a parameter of a feature that we lack, and refuses it unless it leaves that off. */
  void takeUnused(String name, String feature, Predicate<Parameter> isOff) {
    Optional<Parameter> inUse = take(name).filter(isOff.negate());
    if (inUse.isPresent()) {
      throw inUse.get().unsupported(feature + " (" + name + ")");
    }
  }

  void refuseUntaken() {
    if (!untaken.isEmpty()) {
      Parameter unknown = untaken.get(0);
      throw unknown.unsupported("the parameter " + Text.quote(unknown.name()));
    }
  }

  InvalidInputException unsupported() {
    return node.subject().unsupported(element, "the section " + Text.quote(kind()));
  }
}
