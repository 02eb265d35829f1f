package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.Distribution;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
          "Delay",
          "ClassSwitch",
          "Router",
          "Fork");

  private final Node node;
  private final List<Section> sections;

  private Stations(Node node) {
    this.node = node;
    this.sections = node.sections();
  }

  static Station read(Node node) {
    Stations reader = new Stations(node);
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
      case "Queue Server Router", "Queue PSServer Router" -> queue();
      case "Queue Delay Router" -> delay();
      case "Queue ServiceTunnel Router" -> classSwitch(Map.of());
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
    boolean shares = service().kind().equals("PSServer");
    if (shares) {
      Servers.requireEqualSharing(service());
    }
    return new Station.Queue(
        node.name(),
        Servers.count(service()),
        shares ? Discipline.PROCESSOR_SHARING : line.discipline(served),
        line.capacity(served),
        times,
        Routings.read(output()));
  }

  private Station delay() {
    new WaitingLine(input()).requireUnlimited();
    return new Station.Delay(node.name(), Times.service(service()), Routings.read(output()));
  }

  private Station classSwitch(Map<String, Map<String, Double>> matrix) {
    new WaitingLine(input()).requireUnlimited();
    return new Station.ClassSwitch(node.name(), matrix, Routings.read(output()));
  }

  private Map<String, Map<String, Double>> matrix() {
    return service().takeRequired("matrix").perClass((from, row) -> Optional.of(chances(row)));
  }

  private static Map<String, Double> chances(Parameter row) {
    return row.perClass((to, cell) -> Optional.of(cell.number()).filter(chance -> chance != 0));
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
