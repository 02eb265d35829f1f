package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.petri.Timing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Turns WoPeD's mean service times and branch probabilities into rates. WoPeD saves an XOR split as
 * a transition for each branch, and a race whose rates are the shares of one rate chooses as it
 * does.
 */
final class WopedTimes {
  private static final String TOOL = "WoPeD";

  /** By WoPeD's code of a unit. The length of its days and longer units is not in the file. */
  private static final double[] MINUTES = {1.0 / 60, 1, 60};

  private final Map<String, Task> tasks = new LinkedHashMap<>();
  private final Map<String, Timing> timings = new HashMap<>();

  private static final class Task {
    final XmlElement node;
    final Set<String> inputs = new TreeSet<>();
    final String operator;
    double mean;
    int unit;
    double probability = 1;
    Place probabilityPlace;

    /** Whether it is the second half of an operator, whose time has passed in the first. */
    boolean followsCentre;

    Task(XmlElement node) {
      this.node = node;
      probabilityPlace = node.place();
      operator = operatorOf(node);
    }
  }

  WopedTimes(Pages pages, Consumer<String> warnings) {
    if (pages.transitions.stream().allMatch(node -> Annotations.of(node, TOOL).isEmpty())
        && pages.arcs.stream().allMatch(arc -> Annotations.of(arc, TOOL).isEmpty())) {
      return;
    }
    pages.transitions.forEach(node -> tasks.put(node.requiredAttribute("id"), task(node)));
    pages.arcs.forEach(arc -> readArc(arc, pages));
    List<Task> timed = tasks.values().stream().filter(task -> task.mean > 0).toList();
    if (timed.stream().mapToInt(task -> task.unit).distinct().count() > 1) {
      timed.forEach(WopedTimes::convertToMinutes);
      warnings.accept("WoPeD's times have several units, so results are in minutes.");
    }
    if (!timed.isEmpty()) {
      warnings.accept("WoPeD's times are read as the means of exponential delays with one server.");
    }
    Map<Set<String>, List<Task>> rivals = new LinkedHashMap<>();
    for (Task task : tasks.values()) {
      rivals.computeIfAbsent(task.inputs, inputs -> new ArrayList<>()).add(task);
    }
    rivals.values().forEach(group -> time(group, warnings));
  }

  Optional<Timing> of(XmlElement transition) {
    return Optional.ofNullable(timings.get(transition.requiredAttribute("id")));
  }

  private static Task task(XmlElement node) {
    Task task = new Task(node);
    task.mean = part(node, "time").map(Value::notNegative).orElse(0.0);
    task.unit = part(node, "timeUnit").map(value -> value.whole(0)).orElse(1);
    List<XmlElement> resources = Annotations.parts(node, TOOL, "transitionResource");
    if (task.mean > 0 && !resources.isEmpty()) {
      throw Pnml.unsupported(node, resources.get(0).place(), "a time with a <transitionResource>");
    }
    return task;
  }

  private void readArc(XmlElement arc, Pages pages) {
    XmlElement source = pages.node(arc, "source");
    boolean isInput = source.name().equals("place");
    Task task = tasks.get((isInput ? pages.node(arc, "target") : source).requiredAttribute("id"));
    if (task == null) {
      return;
    }
    if (isInput) {
      task.inputs.add(source.requiredAttribute("id"));
      task.followsCentre |= !task.operator.isEmpty() && task.operator.equals(operatorOf(source));
    }
    double probability = part(arc, "probability").map(Value::weight).orElse(1.0);
    if (probability != 1) {
      if (task.probability != 1 && task.probability != probability) {
        throw Pnml.unsupported(task.node, arc.place(), "a second <probability>");
      }
      task.probability = probability;
      task.probabilityPlace = arc.place();
    }
  }

  private static void convertToMinutes(Task task) {
    if (task.unit >= MINUTES.length) {
      throw Pnml.unsupported(
          task.node, task.node.place(), "a <timeUnit> above hours beside other units");
    }
    task.mean *= MINUTES[task.unit];
  }

  /** Times the transitions that have the same input places. */
  private void time(List<Task> group, Consumer<String> warnings) {
    Task first = group.get(0);
    boolean weighted = group.stream().anyMatch(task -> task.probability != 1);
    if (weighted && group.size() == 1 && first.probability > Value.SMALLEST) {
      throw Pnml.unsupported(
          first.node,
          first.probabilityPlace,
          "a <probability> without a rival for the same places");
    }
    double total = group.stream().mapToDouble(task -> task.probability).sum();
    for (Task task : group) {
      if (weighted && task.mean != first.mean) {
        throw Pnml.unsupported(
            task.node, task.probabilityPlace, "a <probability> among rivals with different times");
      }
      double share = weighted ? task.probability / total : 1.0 / branches(task, group);
      String id = task.node.requiredAttribute("id");
      if (task.mean > 0) {
        timings.put(
            id,
            task.followsCentre
                ? Timing.immediate(share, 1)
                : Timing.exponential(share / task.mean, false));
      } else if (weighted && group.size() > 1) {
        warnings.accept("Branches with probabilities but no time share a rate of 1.");
        timings.put(id, Timing.exponential(share, false));
      }
    }
  }

  private static long branches(Task task, List<Task> group) {
    return task.operator.isEmpty()
        ? 1
        : group.stream().filter(rival -> rival.operator.equals(task.operator)).count();
  }

  private static String operatorOf(XmlElement node) {
    return Annotations.parts(node, TOOL, "operator").stream()
        .map(operator -> operator.requiredAttribute("id"))
        .findFirst()
        .orElse("");
  }

  static Optional<Value> part(XmlElement node, String name) {
    List<XmlElement> found = Annotations.parts(node, TOOL, name);
    if (found.size() > 1) {
      throw found.get(1).place().fault(Pnml.describe(node) + " has more than one <" + name + ">");
    }
    return found.stream().findFirst().flatMap(part -> Value.ofSetting(node, part, "value"));
  }
}
