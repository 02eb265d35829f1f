package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.input.Decimals;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The text of a label or an attribute, with what it stands for. */
record Value(String meaning, String text, Place place) {
  private static final Pattern EXPRESSION = Pattern.compile("^\\p{L}|[#(*/]");
  private static final double LARGEST = 1e30;
  static final double SMALLEST = 1 / LARGEST;

  /**
   * Returns a label's content: its text element, its value element or attribute, or its own text.
   */
  static Optional<Value> ofLabel(XmlElement node, String name) {
    return node.child(name).flatMap(label -> content(node, label, "value", "text", "value"));
  }

  /** Returns the content of an annotation's part: its text or the attribute of the given name. */
  static Optional<Value> ofSetting(XmlElement node, XmlElement setting, String attribute) {
    return content(node, setting, attribute);
  }

  private static Optional<Value> content(
      XmlElement node, XmlElement label, String attribute, String... holders) {
    Pnml.allowInside(node, label, List.of(attribute), holders);
    List<Value> found = new ArrayList<>();
    for (String name : holders) {
      label
          .child(name)
          .ifPresent(
              holder -> {
                Pnml.allowInside(node, holder, List.of());
                found.add(new Value(label.name(), holder.text(), holder.place()));
              });
    }
    found.add(new Value(label.name(), label.text(), label.place()));
    found.add(
        new Value(label.name(), label.attribute(attribute).orElse("").strip(), label.place()));
    found.removeIf(value -> value.text.isEmpty());
    if (found.stream().anyMatch(value -> !value.text.equals(found.get(0).text))) {
      throw label
          .place()
          .fault("<" + label.name() + "> of " + Pnml.describe(node) + " has two values");
    }
    return found.stream().findFirst();
  }

  static Optional<Value> ofAttribute(XmlElement element, String name) {
    return element.attribute(name).map(text -> new Value(name, text.strip(), element.place()));
  }

  double positive() {
    double value = Decimals.parse(constant(), place);
    if (value < SMALLEST || value > LARGEST) {
      throw fault("must be positive, from 1e-30 to 1e30");
    }
    return value;
  }

  double signed() {
    double value = Decimals.parse(constant(), place);
    if (Math.abs(value) > LARGEST) {
      throw fault("must be from -1e30 to 1e30");
    }
    return value;
  }

  double notNegative() {
    return signed() == 0 ? 0 : positive();
  }

  /** Returns a weight, where 0 becomes one so small that it wins only when it has no rival. */
  double weight() {
    return Math.max(notNegative(), SMALLEST);
  }

  boolean isName() {
    return !text.isEmpty() && (Character.isLetter(text.charAt(0)) || text.charAt(0) == '_');
  }

  int whole(int least) {
    int value = Decimals.whole(constant(), place);
    if (value < least) {
      throw fault("must be at least " + least);
    }
    return value;
  }

  /** Returns true for the one keyword and false for the other. */
  boolean either(String yes, String no) {
    if (!text.equalsIgnoreCase(yes) && !text.equalsIgnoreCase(no)) {
      throw fault("must be " + yes + " or " + no);
    }
    return text.equalsIgnoreCase(yes);
  }

  private String constant() {
    if (EXPRESSION.matcher(text).find()) {
      throw fault("must be a number: " + meaning + " expressions are not supported");
    }
    return text;
  }

  private InvalidInputException fault(String clause) {
    return place.fault("the " + meaning + " value " + Text.quote(text) + " " + clause);
  }
}
