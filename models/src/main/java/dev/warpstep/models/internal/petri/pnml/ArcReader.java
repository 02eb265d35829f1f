package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads an arc's kind and weight, from wherever a tool writes them. */
final class ArcReader {
  enum Kind {
    NORMAL,
    INHIBITOR,
    TEST
  }

  private ArcReader() {}

  static Kind kind(XmlElement arc) {
    Pnml.allowAttributes(arc, "id", "source", "target", "type", "weight");
    Pnml.allowChildren(arc, "inscription", "type", "arctype", "arcpath", "tagged");
    Pnml.refuseTagged(arc);
    List<Value> types = new ArrayList<>();
    Value.ofAttribute(arc, "type").ifPresent(types::add);
    Value.ofLabel(arc, "type").ifPresent(types::add);
    Value.ofLabel(arc, "arctype").ifPresent(types::add);
    Kind kind = Extension.setting(arc, "inhibitor").isPresent() ? Kind.INHIBITOR : Kind.NORMAL;
    for (Value type : types) {
      Kind named = kindOf(type, arc);
      if (named != Kind.NORMAL) {
        if (kind != Kind.NORMAL && kind != named) {
          throw type.place().fault(Pnml.describe(arc) + " has two types");
        }
        kind = named;
      }
    }
    return kind;
  }

  private static Kind kindOf(Value type, XmlElement arc) {
    return switch (type.text().toLowerCase(Locale.ROOT)) {
      case "normal", "regular" -> Kind.NORMAL;
      case "inhibitor", "inhibition" -> Kind.INHIBITOR;
      case "test", "read" -> Kind.TEST;
      default ->
          throw Pnml.unsupported(arc, type.place(), "the arc type " + Text.quote(type.text()));
    };
  }

  static int weight(XmlElement arc, TokenCounts counts) {
    List<Value> given = new ArrayList<>();
    Value.ofLabel(arc, "inscription").ifPresent(given::add);
    Value.ofAttribute(arc, "weight").ifPresent(given::add);
    Optional<XmlElement> inhibitor = Extension.setting(arc, "inhibitor");
    inhibitor.flatMap(setting -> Value.ofSetting(arc, setting, "weight")).ifPresent(given::add);
    int[] weights = given.stream().mapToInt(value -> counts.of(value, 1)).distinct().toArray();
    if (weights.length > 1) {
      throw arc.place()
          .fault(Pnml.describe(arc) + " has two weights, " + weights[0] + " and " + weights[1]);
    }
    return weights.length == 0 ? 1 : weights[0];
  }
}
