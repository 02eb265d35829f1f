package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.input.Decimals;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.time.Distribution;
import dev.warpstep.models.internal.queueing.time.TraceFile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The classes, nodes and connections of a model, with every name among them checked. */
final class ModelOutline {
  private static final Set<String> CLASS_ATTRIBUTES =
      Set.of(
          "name",
          "type",
          "priority",
          "referenceSource",
          "customers",
          "softDeadline",
          "cacheMissClass",
          "cacheHitClass");

  private final Map<String, XmlElement> classElements;
  private final Map<String, XmlElement> nodeElements;
  private final Map<String, JobClass> classes = new LinkedHashMap<>();
  private final Map<String, Set<String>> targets = new HashMap<>();

  private final InputFile file;
  private final Map<String, Distribution> traces = new HashMap<>();

  ModelOutline(InputFile file, XmlElement sim) {
    this.file = file;
    classElements = byName(sim.children("userClass"), "class");
    nodeElements = byName(sim.children("node"), "node");
    classElements.forEach((name, element) -> classes.put(name, jobClass(name, element)));
    sim.children("connection").forEach(this::connect);
  }

  List<JobClass> classes() {
    return List.copyOf(classes.values());
  }

  List<Node> nodes() {
    return nodeElements.entrySet().stream()
        .map(node -> new Node(node.getKey(), node.getValue(), this))
        .toList();
  }

  /** Returns the nodes that a node is connected to, in the file's order. */
  Set<String> targetsOf(String node) {
    return targets.getOrDefault(node, Set.of());
  }

  List<String> sourcesOf(String node) {
    return nodeElements.keySet().stream()
        .filter(source -> targetsOf(source).contains(node))
        .toList();
  }

  boolean isSink(String node) {
    return hasSection(node, "JobSink");
  }

  boolean hasSection(String node, String kind) {
    XmlElement element = nodeElements.get(node);
    return element != null
        && element.children("section").stream()
            .anyMatch(section -> section.requiredAttribute("className").equals(kind));
  }

  /** JMT saves a path on its author's machine, so only its last part need lead to the trace. */
  Distribution trace(String path) {
    String relative = path.replace('\\', '/');
    String name = relative.substring(relative.lastIndexOf('/') + 1);
    boolean leavesFolder =
        relative.startsWith("/") || relative.contains(":") || relative.contains("..");
    return traces.computeIfAbsent(
        path,
        unused ->
            new TraceFile(file, leavesFolder ? List.of(name) : List.of(relative, name))
                .list("save the times alone, one on each line"));
  }

  XmlElement definitionOf(JobClass jobClass) {
    return Objects.requireNonNull(classElements.get(jobClass.name()));
  }

  JobClass classNamed(String name, XmlElement at) {
    JobClass jobClass = classes.get(name.strip());
    if (jobClass == null) {
      throw at.place().fault("there is no class " + Text.quote(name));
    }
    return jobClass;
  }

  /** Returns the name of the node that an attribute refers to. */
  String nodeIn(XmlElement element, String attribute) {
    String name = element.requiredAttribute(attribute).strip();
    if (!nodeElements.containsKey(name)) {
      throw element.place().fault("there is no node " + Text.quote(name));
    }
    return name;
  }

  Optional<Place> placeOf(SpecException fault) {
    return fault
        .station()
        .map(nodeElements::get)
        .or(() -> fault.jobClass().map(classElements::get))
        .map(XmlElement::place);
  }

  private static Map<String, XmlElement> byName(List<XmlElement> elements, String kind) {
    Map<String, XmlElement> named = new LinkedHashMap<>();
    for (XmlElement element : elements) {
      String name = element.requiredAttribute("name").strip();
      if (name.isEmpty()) {
        throw element.place().fault("a " + kind + " needs a name");
      }
      if (named.put(name, element) != null) {
        throw element.place().fault("the " + kind + " " + Text.quote(name) + " is defined twice");
      }
    }
    return named;
  }

  private JobClass jobClass(String name, XmlElement element) {
    MessageSubject subject = MessageSubject.jobClass(name);
    subject.allowAttributes(element, CLASS_ATTRIBUTES);
    subject.allowChildren(element, Set.of());
    if (Decimals.parse(element.attribute("softDeadline").orElse("0"), element.place()) != 0) {
      throw subject.unsupported(element, "deadlines (softDeadline)");
    }
    String type = element.requiredAttribute("type");
    JobClass jobClass =
        switch (type.strip().toLowerCase(Locale.ROOT)) {
          case "open" -> JobClass.open(name);
          case "closed" ->
              isUnused(element)
                  ? JobClass.open(name)
                  : JobClass.closed(name, nodeIn(element, "referenceSource"));
          default ->
              throw subject.fault(element, "must be open or closed, not " + Text.quote(type));
        };
    return jobClass.withPriority(
        Decimals.whole(element.attribute("priority").orElse("0"), element.place()));
  }

  /** JMT saves a new closed class with no jobs and no reference station. */
  private static boolean isUnused(XmlElement closedClass) {
    return closedClass.attribute("referenceSource").orElse("").isBlank()
        && closedClass.attribute("customers").orElse("0").strip().equals("0");
  }

  private void connect(XmlElement connection) {
    MessageSubject.MODEL.allowAttributes(connection, Set.of("source", "target"));
    MessageSubject.MODEL.allowChildren(connection, Set.of());
    String source = nodeIn(connection, "source");
    String target = nodeIn(connection, "target");
    if (!targets.computeIfAbsent(source, name -> new LinkedHashSet<>()).add(target)) {
      throw MessageSubject.node(source)
          .fault(connection, "is connected to " + Text.quote(target) + " twice");
    }
  }
}
