package dev.warpstep.models.internal.queueing.jmt;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes small models as JMT saves them, in full enough for JMT's own engine to run them too. */
final class JmtSketch {
  static final String STRATEGIES = "jmt.engine.NetStrategies.";
  static final String RANDOM = "jmt.engine.random.";

  private final List<String> classes = new ArrayList<>();
  private final StringBuilder head = new StringBuilder();
  private final StringBuilder measures = new StringBuilder();
  private final StringBuilder connections = new StringBuilder();
  private final StringBuilder tail = new StringBuilder();

  /** Takes open classes, and closed ones as NAME@STATION=JOBS. */
  JmtSketch(String... definitions) {
    for (String definition : definitions) {
      String[] parts = definition.split("[@=]");
      classes.add(parts[0]);
      head.append(
          "<userClass name=\"%s\" priority=\"0\" %s/>\n"
              .formatted(
                  parts[0],
                  parts.length == 1
                      ? "referenceSource=\"in\" type=\"open\""
                      : "referenceSource=\"%s\" customers=\"%s\" type=\"closed\""
                          .formatted(parts[1], parts[2])));
    }
  }

  static String object(String type, String... arguments) {
    return "<subParameter classPath=\"%s\" name=\"x\">%s</subParameter>\n"
        .formatted(type, String.join("", arguments));
  }

  static String array(String type, String... items) {
    return object(type, items).replaceFirst(" ", " array=\"true\" ");
  }

  static String value(Object value) {
    return object(value.getClass().getName(), "<value>" + value + "</value>");
  }

  static String list(Object... values) {
    return array(
        values[0].getClass().getName(),
        Stream.of(values).map(JmtSketch::value).toArray(String[]::new));
  }

  /** Makes an object or an array a section's parameter. */
  static String named(String name, String object) {
    return object
        .replaceFirst("^<subParameter", "<parameter")
        .replaceFirst("name=\"x\"", "name=\"" + name + "\"")
        .replaceFirst("</subParameter>\n$", "</parameter>\n");
  }

  static String exponential(double rate) {
    return object(RANDOM + "Exponential") + object(RANDOM + "ExponentialPar", value(rate));
  }

  static String time(String distribution) {
    return object(STRATEGIES + "ServiceStrategies.ServiceTimeStrategy", distribution);
  }

  static String rate(double rate) {
    return time(rate == 0 ? "<value>null</value>" : exponential(rate));
  }

  /** Takes values and their probabilities, in turn. */
  static String chances(Object... pairs) {
    return array(
        RANDOM + "EmpiricalEntry",
        IntStream.range(0, pairs.length / 2)
            .mapToObj(
                pair ->
                    object(
                        RANDOM + "EmpiricalEntry",
                        value(pairs[2 * pair]),
                        value(pairs[2 * pair + 1])))
            .toArray(String[]::new));
  }

  static String routing(String kind, String... arguments) {
    return object(STRATEGIES + "RoutingStrategies." + kind, arguments);
  }

  static String section(String kind, String... parameters) {
    return "<section className=\"%s\">%s</section>\n".formatted(kind, String.join("", parameters));
  }

  /** The last item also holds for any further classes. */
  String byClass(String type, String... items) {
    return array(
        type,
        IntStream.range(0, classes.size())
            .mapToObj(
                index ->
                    "<refClass>"
                        + classes.get(index)
                        + "</refClass>"
                        + items[Math.min(index, items.length - 1)])
            .toArray(String[]::new));
  }

  String times(String... times) {
    return byClass(STRATEGIES + "ServiceStrategy", times);
  }

  String fcfs() {
    return byClass(
        STRATEGIES + "QueuePutStrategy", object(STRATEGIES + "QueuePutStrategies.TailStrategy"));
  }

  String line(int size, String rule, String retrials, String impatience) {
    return section(
        "Queue",
        named("size", value(size)),
        named("dropStrategies", byClass("java.lang.String", value(rule))),
        retrials,
        named("FCFSstrategy", object(STRATEGIES + "QueueGetStrategies.FCFSstrategy")),
        named("QueuePutStrategy", fcfs()),
        impatience);
  }

  String line() {
    return line(-1, "drop", "", "");
  }

  String server(int servers, String... times) {
    return section(
        "Server",
        named("maxJobs", value(servers)),
        named("numberOfVisits", byClass("java.lang.Integer", value(1))),
        named("ServiceStrategy", times(times)));
  }

  String router(String... routings) {
    return section(
        "Router",
        named(
            "RoutingStrategy",
            byClass(
                STRATEGIES + "RoutingStrategy",
                routings.length == 0 ? new String[] {routing("RandomStrategy")} : routings)));
  }

  /** Adds a node, given as "NAME TARGET...". */
  JmtSketch node(String links, String... sections) {
    String[] names = links.split(" ");
    head.append("<node name=\"%s\">%s</node>\n".formatted(names[0], String.join("", sections)));
    Stream.of(names)
        .skip(1)
        .forEach(
            target ->
                connections.append(
                    "<connection source=\"%s\" target=\"%s\"/>\n".formatted(names[0], target)));
    return this;
  }

  /** Adds the source "in" and the sink "out". */
  JmtSketch openBy(String routing, String targets, String... gaps) {
    return node(
            "in " + targets,
            section("RandomSource", named("ServiceStrategy", times(gaps))),
            section("ServiceTunnel"),
            router(routing))
        .node("out", section("JobSink"));
  }

  JmtSketch open(String targets, String... gaps) {
    return openBy(routing("RandomStrategy"), targets, gaps);
  }

  JmtSketch queue(String links, int servers, String... times) {
    return node(links, line(), server(servers, times), router());
  }

  JmtSketch delay(String links, String... times) {
    return node(links, line(), section("Delay", named("ServiceStrategy", times(times))), router());
  }

  /** Adds measures, given as "TYPE/NODE/CLASS". */
  JmtSketch measuring(String... wanted) {
    for (String measure : wanted) {
      String[] parts = (measure + "//").split("/", -1);
      measures.append(
          "<measure alpha=\"0.01\" name=\"%s\" nodeType=\"%s\" precision=\"0.03\" referenceNode=\"%s\" referenceUserClass=\"%s\" type=\"%s\" verbose=\"false\"/>\n"
              .formatted(
                  measure,
                  parts[1].isEmpty() ? "" : parts[1].equals("region") ? "region" : "station",
                  parts[1],
                  parts[2],
                  parts[0]));
    }
    return this;
  }

  JmtSketch with(String xml) {
    tail.append(xml);
    return this;
  }

  JmtSketch preloading(String node, String jobClass, int jobs) {
    return with(
        "<preload><stationPopulations stationName=\"%s\"><classPopulation population=\"%d\" refClass=\"%s\"/></stationPopulations></preload>\n"
            .formatted(node, jobs, jobClass));
  }

  String xml() {
    return "<archive name=\"sketch\"><sim name=\"sketch\">\n"
        + head
        + measures
        + connections
        + tail
        + "</sim></archive>\n";
  }
}
