package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.models.internal.input.Decimals;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Region;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Reads a finite-capacity region. A negative limit is none. */
final class BlockingRegion {
  private static final Map<String, Set<String>> ATTRIBUTES =
      Map.ofEntries(
          Map.entry("regionNode", Set.of("nodeName")),
          Map.entry("globalConstraint", Set.of("maxJobs")),
          Map.entry("globalMemoryConstraint", Set.of("maxMemory")),
          Map.entry("classConstraint", Set.of("jobClass", "maxJobsPerClass")),
          Map.entry("classMemoryConstraint", Set.of("jobClass", "maxMemoryPerClass")),
          Map.entry("groupConstraint", Set.of("jobGroup", "maxJobsPerGroup")),
          Map.entry("groupMemoryConstraint", Set.of("jobGroup", "maxMemoryPerGroup")),
          Map.entry("groupClassList", Set.of("jobGroup")),
          Map.entry("dropRules", Set.of("jobClass", "dropThisClass")),
          Map.entry("classWeight", Set.of("jobClass", "weight")),
          Map.entry("classSize", Set.of("jobClass", "size")),
          Map.entry("classSoftDeadline", Set.of("jobClass", "softDeadline")));

  private final XmlElement element;
  private final ModelOutline outline;
  private final MessageSubject subject;
  private final List<Region.Limit> limits = new ArrayList<>();

  private BlockingRegion(XmlElement element, ModelOutline outline) {
    this.element = element;
    this.outline = outline;
    subject = new MessageSubject("region " + Text.quote(element.requiredAttribute("name")));
  }

  static Region read(XmlElement element, ModelOutline outline) {
    BlockingRegion reader = new BlockingRegion(element, outline);
    return reader.subject.checked(element, reader::region);
  }

  private Region region() {
    subject.allowAttributes(element, Set.of("name", "type"));
    subject.allowChildren(element, ATTRIBUTES.keySet());
    element
        .children()
        .forEach(
            child ->
                subject.allowAttributes(
                    child, Objects.requireNonNull(ATTRIBUTES.get(child.name()))));
    if (numbers("classSoftDeadline", "softDeadline").values().anyMatch(deadline -> deadline != 0)) {
      throw subject.unsupported(element, "deadlines (classSoftDeadline)");
    }
    addLimits("global", "", unused -> List.of());
    addLimits("class", "PerClass", limit -> List.of(classOf(limit)));
    addLimits("group", "PerGroup", this::groupOf);
    return new Region(
        element.requiredAttribute("name").strip(),
        element.children("regionNode").stream()
            .map(member -> outline.nodeIn(member, "nodeName"))
            .toList(),
        List.copyOf(limits),
        numbers("classWeight", "weight"),
        numbers("classSize", "size"),
        byClass(
            "dropRules",
            rule -> rule.requiredAttribute("dropThisClass").strip().equalsIgnoreCase("true")));
  }

  private void addLimits(String scope, String ending, Function<XmlElement, List<String>> classes) {
    for (boolean ofMemory : List.of(false, true)) {
      for (XmlElement limit :
          element.children(scope + (ofMemory ? "MemoryConstraint" : "Constraint"))) {
        double most = number(limit, (ofMemory ? "maxMemory" : "maxJobs") + ending);
        if (most >= 0 && (ending.isEmpty() || !classes.apply(limit).isEmpty())) {
          limits.add(new Region.Limit(classes.apply(limit), ofMemory, most));
        }
      }
    }
  }

  private String classOf(XmlElement setting) {
    return outline.classNamed(setting.requiredAttribute("jobClass"), setting).name();
  }

  private List<String> groupOf(XmlElement limit) {
    return element.children("groupClassList").stream()
        .filter(
            group ->
                group.requiredAttribute("jobGroup").equals(limit.requiredAttribute("jobGroup")))
        .flatMap(group -> group.children("groupClass").stream())
        .map(this::classOf)
        .toList();
  }

  private PerClass<Double> numbers(String name, String attribute) {
    return byClass(name, setting -> number(setting, attribute));
  }

  private <T> PerClass<T> byClass(String name, Function<XmlElement, T> reader) {
    Map<String, T> values = new LinkedHashMap<>();
    element.children(name).forEach(setting -> values.put(classOf(setting), reader.apply(setting)));
    return PerClass.of(values);
  }

  private static double number(XmlElement setting, String attribute) {
    return Decimals.parse(setting.requiredAttribute(attribute), setting.place());
  }
}
