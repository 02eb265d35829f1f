package dev.warpstep.models.internal.queueing.jmt;

import com.google.common.collect.Maps;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.queueing.jmt.experiment.Draft;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Route;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.ServerPool;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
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
          "PreemptiveServer",
          "LogTunnel",
          "Delay",
          "ClassSwitch",
          "Router",
          "Fork",
          "Semaphore",
          "Cache",
          "Storage",
          "Linkage",
          "Enabling",
          "Timing",
          "Firing");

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

  private final List<Section> sections;

  private Stations(Node node) {
    this.node = node;
    this.sections = node.sections();
  }

  /** Returns the node's station, or the two of a scaler. */
  static List<Station> read(Node node) {
    Stations reader = new Stations(node);
    List<Station> stations = node.subject().checked(node.element(), reader::stations);
    reader.sections.forEach(Section::refuseUntaken);
    return stations;
  }

  private List<Station> stations() {
    for (Section section : sections) {
      if (!SECTIONS.contains(section.kind())) {
        throw section.unsupported();
      }
    }
    String layout = sections.stream().map(Section::kind).collect(Collectors.joining(" "));
    return layout.equals("Join ServiceTunnel Fork") ? scaler() : List.of(station(layout));
  }

  private Station station(String layout) {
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
      case "Join ServiceTunnel Router", "Semaphore ServiceTunnel Router" -> join();
      case "Queue Cache Router" -> cache();
      case "Storage ServiceTunnel Linkage" -> PetriNodes.place(node, input());
      case "Enabling Timing Firing" -> PetriNodes.transition(node, input(), service(), output());
      default ->
          throw node.subject().unsupported(node.element(), "the sections " + Text.quote(layout));
    };
  }

  private Station source() {
    return new Station.Source(node.name(), Times.interarrival(input()), Routings.read(output()));
  }

  private Station queue() {
    WaitingLine line = new WaitingLine(input());
    int servers = Servers.count(service());
    Parameter strategies = Times.strategies(service());
    Optional<ServerPool> pool = ServerTypes.read(node, service(), strategies, servers);
    PerClass<Distribution> times =
        pool.map(ServerPool::typicalService).orElseGet(() -> Times.service(strategies));
    Set<String> served = times.byClass().keySet();
    Discipline discipline =
        service().kind().equals("PSServer")
            ? Servers.sharing(node, service(), served, servers)
            : line.discipline(served, service());
    Capacity capacity = Servers.limitedSharing(service(), line.capacity(served));
    return new Station.Queue(
        node.name(),
        pool.map(ServerPool::servers).orElse(servers),
        discipline,
        capacity,
        times,
        Routings.atQueue(output()),
        Servers.weights(service(), discipline, served),
        line.impatience(capacity),
        Station.Batches.NONE,
        pool);
  }

  private Station logger() {
    LOG_SETTINGS.forEach(service()::take);

    return classSwitch(Map.of());
  }

  private Station delay() {
    new WaitingLine(input()).requireUnlimited();
    return new Station.Delay(
        node.name(), Times.service(Times.strategies(service())), Routings.read(output()));
  }

  private Station classSwitch(Map<String, Map<String, Double>> matrix) {
    new WaitingLine(input()).requireUnlimited();
    return new Station.ClassSwitch(node.name(), matrix, Routings.read(output()));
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
    return Forks.fork(node.name(), node, output());
  }

  private Station join() {
    PerClass<Routing> routing = Routings.read(output());
    return Forks.join(
        node.name(),
        input(),
        node.links().isEmpty() && input().kind().equals("Join")
            ? PerClass.all(new Routing.Nowhere())
            : routing);
  }

  /** A scaler joins a job's tasks, and splits it anew. */
  private List<Station> scaler() {
    String fork = node.name() + Draft.FORK_OF_SCALER;
    return List.of(
        Forks.join(
            node.name(), input(), PerClass.all(new Routing.Random(List.of(new Route(fork))))),
        Forks.fork(fork, node, output()));
  }

  private Station cache() {
    new WaitingLine(input()).requireUnlimited();
    return Caches.read(node, service(), Routings.read(output()));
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
