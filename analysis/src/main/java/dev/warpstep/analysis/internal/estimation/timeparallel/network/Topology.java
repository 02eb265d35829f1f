package dev.warpstep.analysis.internal.estimation.timeparallel.network;

import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.routing.Choice;
import dev.warpstep.models.internal.queueing.routing.Sampler;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The stations that jobs can reach, in a network that has what all the algorithms need. */
public record Topology(JobClass jobClass, List<VisitedStation> sites) {
  private static final int MOST_STATIONS = 2000;

  /** Refuses a network that no algorithm can simulate. */
  static Topology of(Network network) {
    refuseIf(network.classes().size() > 1, "it has more than one class of jobs");
    refuseIf(
        network.stations().size() > MOST_STATIONS,
        "it has more than " + MOST_STATIONS + " stations, which a parallel run can share out");
    Paths paths = network.paths();
    int[] jobs = new int[paths.visits().size()];
    paths.starts().forEach(start -> jobs[start.visit()] += start.count());
    List<VisitedStation> sites =
        paths.visits().stream().map(visit -> site(visit, paths, jobs[visit.id()])).toList();
    Topology topology = new Topology(network.classes().get(0), sites);
    refuseIf(
        !topology.isClosed() && sites.stream().noneMatch(VisitedStation::isSource),
        "it is open and has no source");
    refuseIf(
        topology.isClosed() && sites.stream().anyMatch(VisitedStation::drops),
        "it is closed and can lose jobs");
    refuseIf(sites.stream().noneMatch(VisitedStation::serves), "no job reaches a queue or a delay");
    return topology;
  }

  private static VisitedStation site(Paths.Visit visit, Paths paths, int jobs) {
    Station station = visit.station();
    String name = "'" + station.name() + "'";
    refuseIf(
        !(station.serves() || station instanceof Station.Source || station instanceof Station.Sink),
        name + " is not a source, a sink, a queue or a delay");
    refuseIf(station.capacity().blocks(), name + " blocks jobs when it is full");
    refuseIf(
        station instanceof Station.Queue queue && !queue.isPlain(),
        name + " has a policy beyond its order and its capacity");
    refuseIf(
        station instanceof Station.Source source && !source.batches().isEmpty(),
        name + " sends batches");
    refuseIf(visit.time().hasMemory(), name + " has times that depend on those before");
    refuseIf(station.serves() && paths.after(visit).findAny().isEmpty(), name + " leads nowhere");
    List<Paths.Step> steps = new ArrayList<>();
    for (int index : visit.exits()) {
      Paths.Exit exit = paths.exits().get(index);
      refuseIf(exit.inTurn() && exit.steps().size() > 1, name + " takes its links in turn");
      exit.steps().stream().filter(step -> step.share() > 0).forEach(steps::add);
    }
    refuseIf(
        steps.stream().anyMatch(step -> step.delay().mean() > 0),
        name + " has a link that takes time");
    return new VisitedStation(
        station,
        visit.time(),
        jobs,
        steps.stream().map(Paths.Step::visit).toList(),
        steps.stream().map(Paths.Step::share).toList());
  }

  private static void refuseIf(boolean unsuitable, String reason) {
    if (unsuitable) {
      throw unsuitable(reason);
    }
  }

  static InvalidInputException unsuitable(String reason) {
    return new InvalidInputException(
        "No time-parallel algorithm suits this network: " + reason + ".");
  }

  public int size() {
    return sites.size();
  }

  public VisitedStation site(int number) {
    return sites.get(number);
  }

  public boolean isClosed() {
    return jobClass.isClosed();
  }

  public int[] initialJobs() {
    return sites.stream().mapToInt(VisitedStation::initialJobs).toArray();
  }

  /** Returns for each site what draws its times. */
  public Sampler[] samplers() {
    return sites.stream().map(site -> Sampler.of(site.time())).toArray(Sampler[]::new);
  }

  /** Returns for each site what picks one of its targets. */
  public Choice[] choices() {
    return sites.stream().map(site -> Choice.of(site.shares())).toArray(Choice[]::new);
  }

  /** Moves a job in the given numbers of jobs, and meters that as so many moves. */
  public void move(int[] jobs, int from, int to, StationSums[] meters, double weight) {
    meters[from].depart(weight);
    if (site(from).serves()) {
      jobs[from]--;
    }
    if (site(to).isSink()) {
      meters[to].depart(weight);
    } else if (jobs[to] < site(to).capacity()) {
      jobs[to]++;
    } else {
      meters[to].drop(weight);
    }
  }

  /** Returns the numbers of the sites of a kind. */
  public int[] select(Predicate<VisitedStation> kind) {
    return IntStream.range(0, size()).filter(number -> kind.test(site(number))).toArray();
  }

  /** Says of the first site of a kind that it has the trait. */
  Optional<String> find(Predicate<VisitedStation> kind, String trait) {
    return sites.stream().filter(kind).findFirst().map(site -> "'" + site.name() + "' " + trait);
  }

  /** Returns for each site the most links that lead up to it, unless links form a cycle. */
  public Optional<int[]> levels() {
    int[] unseenLinks = new int[size()];
    sites.forEach(site -> site.targets().forEach(target -> unseenLinks[target]++));
    List<Integer> order = new ArrayList<>();
    IntStream.range(0, size()).filter(number -> unseenLinks[number] == 0).forEach(order::add);
    int[] levels = new int[size()];
    for (int seen = 0; seen < order.size(); seen++) {
      int from = order.get(seen);
      for (int target : site(from).targets()) {
        levels[target] = Math.max(levels[target], levels[from] + 1);
        if (--unseenLinks[target] == 0) {
          order.add(target);
        }
      }
    }
    return order.size() == size() ? Optional.of(levels) : Optional.empty();
  }
}
