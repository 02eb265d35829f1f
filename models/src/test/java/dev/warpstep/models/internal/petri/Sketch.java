package dev.warpstep.models.internal.petri;

import dev.warpstep.Engine;
import dev.warpstep.Simulation;
import dev.warpstep.models.PetriNet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** A small net in plain terms, which tests write as PNML and solve without the product's code. */
public final class Sketch {
  final Map<String, Integer> tokens = new LinkedHashMap<>();
  final Map<String, Integer> capacities = new HashMap<>();
  final Map<String, Step> steps = new LinkedHashMap<>();

  /** A transition; priority 0 means exponential. */
  static final class Step {
    final Map<String, Integer> in = new TreeMap<>();
    final Map<String, Integer> out = new TreeMap<>();
    final Map<String, Integer> unless = new TreeMap<>();
    double rate;
    int priority;
    boolean infinite;
    String timing = "";
  }

  Sketch place(String name, int initial) {
    tokens.put(name, initial);
    return this;
  }

  /** Adds a transition from arcs such as "a a !b > c": two tokens of a, none in b, one to c. */
  Sketch step(String name, int priority, double rate, String arcs) {
    Step step = new Step();
    step.priority = priority;
    step.rate = rate;
    Map<String, Integer> side = step.in;
    for (String word : arcs.strip().split(" +", -1)) {
      if (word.equals(">")) {
        side = step.out;
      } else {
        String place = word.replace("!", "");
        tokens.putIfAbsent(place, 0);
        (word.startsWith("!") ? step.unless : side).merge(place, 1, Integer::sum);
      }
    }
    steps.put(name, step);
    return this;
  }

  /** Adds a transition whose timing is the given Warpstep setting. */
  Sketch step(String name, String timing, String arcs) {
    step(name, 0, 0, arcs).steps.get(name).timing = timing;
    return this;
  }

  static Sketch ofPipeFile(Path file) throws Exception {
    Document document =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    Sketch net = new Sketch();
    Map<String, String> names = new HashMap<>();
    for (Element place : all(document, "place")) {
      names.put(place.getAttribute("id"), text(place, "name"));
      net.place(text(place, "name"), Integer.parseInt(text(place, "initialMarking")));
    }
    Map<String, Step> byId = new HashMap<>();
    for (Element node : all(document, "transition")) {
      String name = text(node, "name");
      int priority = text(node, "timed").equals("true") ? 0 : 1;
      net.step(name, priority, Double.parseDouble(text(node, "rate")), ">");
      byId.put(node.getAttribute("id"), net.steps.get(name));
    }
    for (Element arc : all(document, "arc")) {
      String source = arc.getAttribute("source");
      String target = arc.getAttribute("target");
      int weight = Integer.parseInt(text(arc, "inscription"));
      if (byId.containsKey(source)) {
        byId.get(source).out.put(names.get(target), weight);
      } else {
        byId.get(target).in.put(names.get(source), weight);
      }
    }
    return net;
  }

  private static List<Element> all(Document document, String tag) {
    NodeList nodes = document.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  private static String text(Element node, String label) {
    return node.getElementsByTagName(label).item(0).getTextContent().strip();
  }

  /** Returns a sequential simulation of the net, written in PIPE's dialect to a new file. */
  Simulation simulation(Path folder) throws IOException {
    StringBuilder xml = new StringBuilder("<pnml><net type='P/T net'>");
    tokens.forEach(
        (name, count) ->
            xml.append("<place id='" + name + "'>")
                .append(label("initialMarking", "Default," + count))
                .append(label("capacity", capacities.getOrDefault(name, 0)))
                .append("</place>"));
    steps.forEach(
        (name, step) -> {
          xml.append("<transition id='" + name + "'>" + timing(step) + "</transition>");
          step.in.forEach((place, weight) -> xml.append(arc(place, name, weight, "normal")));
          step.out.forEach((place, weight) -> xml.append(arc(name, place, weight, "normal")));
          step.unless.forEach((place, weight) -> xml.append(arc(place, name, weight, "inhibitor")));
        });
    Path file = Files.createTempFile(folder, "net", ".xml");
    return simulationOf(Files.writeString(file, xml + "</net></pnml>"));
  }

  public static Simulation simulationOf(Path file) {
    return Simulation.of(PetriNet.class).parameter("file", file).engine(Engine.SEQUENTIAL);
  }

  public static Path example(String name) {
    return Path.of(System.getProperty("warpstep.root"), "examples", "petri", name);
  }

  private static String timing(Step step) {
    if (!step.timing.isEmpty()) {
      return "<toolspecific tool='warpstep' version='1'>" + step.timing + "</toolspecific>";
    }
    return label("rate", step.rate)
        + label("timed", step.priority == 0)
        + label("priority", step.priority)
        + label("infiniteServer", step.infinite);
  }

  private static String arc(String source, String target, int weight, String type) {
    return "<arc source='%s' target='%s'>%s<type value='%s'/></arc>"
        .formatted(source, target, label("inscription", weight), type);
  }

  private static String label(String name, Object value) {
    return "<" + name + "><value>" + value + "</value></" + name + ">";
  }
}
