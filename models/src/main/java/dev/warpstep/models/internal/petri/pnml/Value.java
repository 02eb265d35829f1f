package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.input.Decimals;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import java.util.Optional;
import java.util.regex.Pattern;

/** The text of a label or an attribute, with what it stands for. */
record Value(String meaning, String text, Place place) {
  private static final Pattern EXPRESSION = Pattern.compile("^\\p{L}|[#(*/]");
  private static final double LARGEST = 1e30;

  /** Returns a label's content, from the standard's text element or PIPE's value element. */
  static Optional<Value> ofLabel(XmlElement node, String name) {
    Optional<XmlElement> label = node.child(name);
    label.ifPresent(found -> Pnml.allowChildren(found, "text", "value"));
    return label
        .map(found -> found.child("text").or(() -> found.child("value")).orElse(found))
        .filter(content -> !content.text().isEmpty())
        .map(content -> new Value(name, content.text(), content.place()));
  }

  static Optional<Value> ofAttribute(XmlElement element, String name) {
    return element.attribute(name).map(text -> new Value(name, text.strip(), element.place()));
  }

  double positive() {
    double value = Decimals.parse(constant(), place);
    if (value < 1 / LARGEST || value > LARGEST) {
      throw fault("must be positive, from 1e-30 to 1e30");
    }
    return value;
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
