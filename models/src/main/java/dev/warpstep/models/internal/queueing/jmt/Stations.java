package dev.warpstep.models.internal.queueing.jmt;

import com.google.common.collect.Maps;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.Distribution;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Turns a node into the station that its sections add up to. */
final class Stations {
  private static final Set<String> SECTIONS =
      Set.of(
          "JobSink",
          "RandomSource",
          "Queue",
          "Join",
          "ServiceTunnel",
          "Server",
          "PSServer",
          "PreemptiveServer",
          "LogTunnel",
          "Delay",
          "ClassSwitch",
          "Router",
          "Fork");

  private static final List<String> LOG_SETTINGS =
      List.of(
          "logfileName",
          "logfilePath",
          "logExecTimestamp",
          "logLoggerName",
          "logTimeStamp",
          "logJobID",
          "logJobClass",
          "logTimeSameClass",
          "logTimeAnyClass",
          "numClasses");

  private final Node node;
  private final Consumer<String> warnings;
  private final List<Section> sections;

  private Stations(Node node, Consumer<String> warnings) {
    this.node = node;
    this.warnings = warnings;
    this.sections = node.sections();
  }

  static Station read(Node node, Consumer<String> warnings) {
    Stations reader = new Stations(node, warnings);
    Station station = node.subject().checked(node.element(), reader::station);
    reader.sections.forEach(Section::refuseUntaken);
    return station;
  }

  private Station station() {
    for (Section section : sections) {
      if (!SECTIONS.contains(section.kind())) {
        throw section.unsupported();
      }
    }
    String layout = sections.stream().map(Section::kind).collect(Collectors.joining(" "));
    return switch (layout) {
      case "JobSink" -> new Station.Sink(node.name());
      case "RandomSource ServiceTunnel Router" -> source();
      case "Queue Server Router", "Queue PSServer Router", "Queue PreemptiveServer Router" ->
          queue();
      case "Queue Delay Router" -> delay();
      case "Queue ServiceTunnel Router" -> classSwitch(Map.of());
      case "Queue LogTunnel Router" -> logger();
      case "Queue ClassSwitch Router" -> classSwitch(matrix());
      case "Queue ServiceTunnel Fork" -> fork();
      case "Join ServiceTunnel Router" -> join();
      default ->
          throw node.subject().unsupported(node.element(), "the sections " + Text.quote(layout));
    };
  }

  private Station source() {
    return new Station.Source(node.name(), Times.interarrival(input()), Routings.read(output()));
  }

  private Station queue() {
    WaitingLine line = new WaitingLine(input());
    PerClass<Distribution> times = Times.service(service());
    Set<String> served = times.byClass().keySet();
    Discipline discipline =
        service().kind().equals("PSServer")
            ? Servers.sharing(service(), served)
            : line.discipline(served, service());
    return new Station.Queue(
        node.name(),
        Servers.count(service()),
        discipline,
        line.capacity(served),
        times,
        Routings.read(output()),
        Servers.weights(service(), discipline, served));
  }

  private Station logger() {
    LOG_SETTINGS.forEach(service()::take);
    warnings.accept(
        "The logger "
            + Text.quote(node.name())
            + " passes jobs on, but writes no file; --log records a station's events.");
    return classSwitch(Map.of());
  }

  private Station delay() {
    new WaitingLine(input()).requireUnlimited();
    return new Station.Delay(node.name(), Times.service(service()), Routings.read(output()));
  }

  private Station classSwitch(Map<String, Map<String, Double>> matrix) {
    new WaitingLine(input()).requireUnlimited();
    return new Station.ClassSwitch(node.name(), matrix, Routings.read(output()), !matrix.isEmpty());
  }

  private Map<String, Map<String, Double>> matrix() {
    return service().takeRequired("matrix").perClass((from, row) -> Optional.of(chances(row)));
  }

  /** JMT takes a row as weights. One that sums to 1 is kept as it is, to its last bit. */
  private static Map<String, Double> chances(Parameter row) {
    Map<String, Double> weights =
        row.perClass((to, cell) -> Optional.of(cell.number()).filter(chance -> chance != 0));
    double sum = weights.values().stream().mapToDouble(Math::abs).sum();
    return Math.abs(sum - 1) <= Station.ClassSwitch.SUM_TOLERANCE
        ? weights
        : Maps.transformValues(weights, weight -> weight / sum);
  }

  private Station fork() {
    new WaitingLine(input()).requireUnlimited();
    output().takeUnused("block", "a limit on the jobs inside a fork", limit -> limit.whole() <= 0);
    output().takeUnused("isSimplifiedFork", "advanced fork strategies", Parameter::isTrue);
    // JMT saves the strategies of a simplified fork, but does not apply them.
    output().take("ForkStrategy");
    return new Station.Fork(
        node.name(), node.links(), output().takeRequired("jobsPerLink").whole());
  }

  private Station join() {
    for (Parameter strategy :
        input().take("JoinStrategy").map(Parameter::items).orElse(List.of())) {
      if (!strategy.type().equals("NormalJoin")
          || !strategy.all(required -> required.whole() <= 0)) {
        throw strategy.unsupported("a quorum or guard at a join (JoinStrategy)");
      }
    }
    return new Station.Join(node.name(), Routings.read(output()));
  }

  private Section input() {
    return sections.get(0);
  }

  private Section service() {
    return sections.get(1);
  }

  private Section output() {
    return sections.get(2);
  }
}
