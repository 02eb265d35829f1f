package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.input.Decimals;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.time.Ranges;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A parameter or subparameter: a value, an array, or one of JMT's objects with the arguments of its
 * constructor. Like JMT, we tell those arguments apart by position and not by name.
 */
record Parameter(XmlElement element, Node node) {
  private static final Set<String> CONTENTS = Set.of("value", "refClass", "subParameter");

  Parameter {
    node.subject().allowChildren(element, CONTENTS);
  }

  String name() {
    return element.requiredAttribute("name");
  }

  /** Returns the simple name of the Java class that JMT would make. */
  String type() {
    String path = element.requiredAttribute("classPath").strip();
    return path.substring(path.lastIndexOf('.') + 1);
  }

  String text() {
    return element.requiredChild("value").text();
  }

  double number() {
    return Decimals.parse(text(), element.requiredChild("value").place());
  }

  int whole() {
    return Decimals.whole(text(), element.requiredChild("value").place());
  }

  /** Returns a limit, for which JMT writes a negative number if there is none. */
  int limit() {
    return whole() < 0 ? Integer.MAX_VALUE : whole();
  }

  /** Returns the name of a class that must exist. */
  String className() {
    return node.outline().classNamed(text(), element).name();
  }

  /** Returns the name of a node that this one must be connected to. */
  String target() {
    if (!node.outline().targetsOf(node.name()).contains(text())) {
      throw fault("routes to " + Text.quote(text()) + " but is not connected to it");
    }
    return text();
  }

  boolean isTrue() {
    return text().equalsIgnoreCase("true");
  }

  boolean isNull() {
    return element.child("value").filter(value -> value.text().equals("null")).isPresent();
  }

  List<Parameter> items() {
    return element.children("subParameter").stream()
        .map(item -> new Parameter(item, node))
        .toList();
  }

  boolean all(Predicate<Parameter> condition) {
    return items().stream().allMatch(condition);
  }

  List<Parameter> arguments(int count) {
    List<Parameter> items = items();
    if (items.size() != count) {
      throw fault(
          "gives " + Text.quote(type()) + " " + items.size() + " parameters instead of " + count);
    }
    return items;
  }

  /** Returns the items of an object whose only argument is an array. */
  List<Parameter> entries() {
    return arguments(1).get(0).items();
  }

  /** Reads an array of objects that each begin with the least number of jobs that they hold for. */
  <T> Ranges<T> ranges(Function<Parameter, T> reader) {
    NavigableMap<Integer, T> byStart = new TreeMap<>();
    for (Parameter range : entries()) {
      int start =
          range.items().stream()
              .findFirst()
              .orElseThrow(() -> range.fault("has an empty range of loads"))
              .whole();
      if (byStart.put(start, range.checked(() -> reader.apply(range))) != null) {
        throw range.fault("has two ranges that begin at " + start + " jobs");
      }
    }
    return checked(() -> new Ranges<>(byStart));
  }

  /** Reads an array with a setting for each class. */
  <T> PerClass<T> eachClass(Function<Parameter, T> reader) {
    return PerClass.of(
        perClass((jobClass, item) -> Optional.of(item.checked(() -> reader.apply(item)))));
  }

  /** Reads an array with an item for each class. A class whose item yields nothing is left out. */
  <T> Map<String, T> perClass(BiFunction<JobClass, Parameter, Optional<T>> reader) {
    Map<String, T> values = new LinkedHashMap<>();
    itemsByClass()
        .forEach(
            (jobClass, item) ->
                reader
                    .apply(jobClass, item)
                    .ifPresent(value -> values.put(jobClass.name(), value)));
    return values;
  }

  /** An item belongs to the classes named before it. Without any names, their order counts. */
  private Map<JobClass, Parameter> itemsByClass() {
    if (element.children("refClass").isEmpty()) {
      return itemsInClassOrder();
    }
    Map<JobClass, Parameter> items = new LinkedHashMap<>();
    List<JobClass> named = new ArrayList<>();
    for (XmlElement child : element.children()) {
      if (child.name().equals("refClass")) {
        named.add(node.outline().classNamed(child.text(), child));
      } else {
        assign(new Parameter(child, node), named, items);
        named.clear();
      }
    }
    if (!named.isEmpty()) {
      throw fault("has no " + Text.quote(name()) + " for class " + Text.quote(named.get(0).name()));
    }
    return items;
  }

  private void assign(Parameter item, List<JobClass> classes, Map<JobClass, Parameter> items) {
    if (classes.isEmpty()) {
      throw item.fault("has an entry of " + Text.quote(name()) + " for no class");
    }
    for (JobClass jobClass : classes) {
      if (items.put(jobClass, item) != null) {
        throw item.fault(
            "lists class " + Text.quote(jobClass.name()) + " twice in " + Text.quote(name()));
      }
    }
  }

  private Map<JobClass, Parameter> itemsInClassOrder() {
    List<JobClass> classes = node.outline().classes();
    List<Parameter> inOrder = arguments(classes.size());
    Map<JobClass, Parameter> items = new LinkedHashMap<>();
    for (int i = 0; i < classes.size(); i++) {
      items.put(classes.get(i), inOrder.get(i));
    }
    return items;
  }

  <T> T checked(Supplier<T> part) {
    return node.subject().checked(element, part);
  }

  InvalidInputException fault(String predicate) {
    return node.subject().fault(element, predicate);
  }

  InvalidInputException unsupported(String feature) {
    return node.subject().unsupported(element, feature);
  }

  /** Refuses this object for its type, which is a kind of strategy or distribution. */
  InvalidInputException unsupportedType(String kind) {
    return unsupported("the " + kind + " " + Text.quote(type()));
  }
}
