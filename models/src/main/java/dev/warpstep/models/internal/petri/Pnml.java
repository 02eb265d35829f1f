package dev.warpstep.models.internal.petri;

import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.input.Decimals;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What all parts of a PNML file share: labels, numbers, our own element, and refusals. */
final class Pnml {
  private static final String TOOL = "warpstep";
  private static final int VERSION = 1;
  private static final Set<String> ANYWHERE = Set.of("name", "graphics", "toolspecific");

  /** Tools whose annotations say nothing of behaviour: token graphics and nested units. */
  private static final Set<String> HARMLESS_TOOLS = Set.of("org.pnml.tool", "nupn");

  private static final Set<String> HIGH_LEVEL =
      Set.of("declaration", "hlinitialMarking", "hlinscription", "condition");
  private static final Map<String, String> FEATURES =
      Map.of("definition", "a named parameter", "stategroup", "a state group");
  private static final Pattern EXPRESSION = Pattern.compile("^\\p{L}|[#(*/]");
  private static final double LARGEST = 1e30;

  private Pnml() {}

  /** Refuses children but the given ones, names, graphics and annotations that we understand. */
  static void allowChildren(XmlElement element, String... names) {
    List<String> allowed = List.of(names);
    for (XmlElement child : element.children()) {
      if (HIGH_LEVEL.contains(child.name())) {
        throw coloured(child.place(), "<" + child.name() + ">");
      }
      if (!allowed.contains(child.name()) && !ANYWHERE.contains(child.name())) {
        String feature = FEATURES.getOrDefault(child.name(), "the element");
        throw unsupported(element, child.place(), feature + " <" + child.name() + ">");
      }
    }
    for (XmlElement annotation : element.children("toolspecific")) {
      if (!isOurs(annotation) && !HARMLESS_TOOLS.contains(annotation.requiredAttribute("tool"))) {
        String tool = Text.quote(annotation.requiredAttribute("tool"));
        throw unsupported(element, annotation.place(), "the <toolspecific> element of " + tool);
      }
    }
  }

  static void allowAttributes(XmlElement element, String... names) {
    for (String key : element.attributes().keySet()) {
      if (!List.of(names).contains(key) && !key.startsWith("xmlns")) {
        throw unsupported(element, element.place(), "the attribute " + Text.quote(key));
      }
    }
  }

  /** Returns the one element in a node's Warpstep annotation, which must have one of the names. */
  static Optional<XmlElement> extension(XmlElement node, String... names) {
    List<XmlElement> found = new ArrayList<>();
    for (XmlElement annotation : node.children("toolspecific")) {
      if (isOurs(annotation)) {
        requireVersion(annotation);
        found.addAll(annotation.children());
      }
    }
    for (XmlElement setting : found) {
      if (!List.of(names).contains(setting.name())) {
        throw unsupported(node, setting.place(), "the element <" + setting.name() + ">");
      }
      allowChildren(setting);
    }
    if (found.size() > 1) {
      throw found.get(1).place().fault(describe(node) + " has more than one Warpstep setting");
    }
    return found.stream().findFirst();
  }

  private static boolean isOurs(XmlElement annotation) {
    return annotation.requiredAttribute("tool").equalsIgnoreCase(TOOL);
  }

  private static void requireVersion(XmlElement annotation) {
    String version = annotation.requiredAttribute("version");
    if (Decimals.parse(version, annotation.place()) != VERSION) {
      throw annotation
          .place()
          .fault("this Warpstep reads version " + VERSION + " of its element, not " + version);
    }
    if (!annotation.text().isEmpty()) {
      throw annotation.place().fault("the text " + Text.quote(annotation.text()) + " is unknown");
    }
  }

  /** Returns a label's content, from the standard's text element or PIPE's value element. */
  static Optional<Value> label(XmlElement node, String name) {
    Optional<XmlElement> label = node.child(name);
    label.ifPresent(found -> allowChildren(found, "text", "value"));
    return label
        .map(found -> found.child("text").or(() -> found.child("value")).orElse(found))
        .filter(content -> !content.text().isEmpty())
        .map(content -> new Value(name, content.text(), content.place()));
  }

  static Optional<Value> attribute(XmlElement element, String name) {
    return element.attribute(name).map(text -> new Value(name, text.strip(), element.place()));
  }

  static InvalidInputException coloured(Place place, String sign) {
    return place.fault("coloured nets are not supported, and this one has " + sign);
  }

  static InvalidInputException unsupported(XmlElement owner, Place place, String feature) {
    return place.fault(feature + " in " + describe(owner) + " is not supported");
  }

  static String describe(XmlElement element) {
    return element
        .attribute("id")
        .map(id -> element.name() + " " + Text.quote(id))
        .orElse("<" + element.name() + ">");
  }

  /** The text of a label or an attribute, with what it stands for. */
  record Value(String meaning, String text, Place place) {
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
}
