package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** PIPE's named rates and markings. */
final class PipeParameters {
  private final Map<String, XmlElement> definitions = new HashMap<>();

  PipeParameters(List<XmlElement> all) {
    for (XmlElement definition : all) {
      Pnml.allowAttributes(definition, "id", "name", "expression", "type", "defType");
      Pnml.allowChildren(definition);
      Extension.setting(definition);
      if (definition.attribute("expression").isEmpty()) {
        throw definition.place().fault("a named parameter needs the attribute expression");
      }
      String name =
          definition.attribute("id").orElseGet(() -> definition.requiredAttribute("name"));
      if (definitions.put(name, definition) != null) {
        throw definition.place().fault("the parameter " + Text.quote(name) + " is defined twice");
      }
    }
    for (XmlElement definition : all) {
      definition.attribute("name").ifPresent(name -> definitions.putIfAbsent(name, definition));
    }
  }

  /** Returns a label's value. A parameter that the node refers to overrides it, as in PIPE. */
  Optional<Value> label(XmlElement node, String label, String reference) {
    Optional<Value> written = Value.ofLabel(node, label);
    for (XmlElement annotation : Annotations.of(node, "PIPE")) {
      Optional<String> name = annotation.attribute(reference).filter(text -> !text.isEmpty());
      if (name.isPresent()) {
        String clause = " refers to the undefined parameter " + Text.quote(name.get());
        return Optional.of(
            valueOf(name.get(), label)
                .orElseThrow(() -> annotation.place().fault(Pnml.describe(node) + clause)));
      }
    }
    return written.map(
        value -> valueOf(value.text(), label).filter(found -> value.isName()).orElse(value));
  }

  private Optional<Value> valueOf(String name, String meaning) {
    return Optional.ofNullable(definitions.get(name))
        .map(
            found ->
                new Value(meaning, found.requiredAttribute("expression").strip(), found.place()));
  }
}
