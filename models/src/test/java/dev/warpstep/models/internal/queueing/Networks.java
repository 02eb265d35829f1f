package dev.warpstep.models.internal.queueing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.models.EveryEngine;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.InitialJobs;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Route;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import dev.warpstep.models.internal.queueing.time.Distribution.Exponential;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Short ways to build and run networks. */
public final class Networks {
  public static final String JOBS = "jobs";

  private Networks() {}

  public static Distribution exp(double mean) {
    return new Exponential(mean);
  }

  public static Distribution fixed(double time) {
    return new Distribution.Deterministic(time);
  }

  /** Gives every class the same value. */
  public static <T> PerClass<T> all(T value) {
    return new PerClass<>(Map.of(), Optional.of(value));
  }

  /** Sends every job to one station, with no delay. */
  public static Routing only(String station) {
    return new Routing.Random(routes(station));
  }

  /** Sends every class to one station, with no delay. */
  public static PerClass<Routing> to(String station) {
    return all(only(station));
  }

  public static PerClass<Routing> either(String first, double chance, String second) {
    return all(new Routing.Probabilistic(routes(first, second), List.of(chance, 1 - chance)));
  }

  public static List<Route> routes(String... stations) {
    return Stream.of(stations).map(Route::new).toList();
  }

  public static Station source(Distribution interarrival, String next) {
    return new Station.Source("in", all(interarrival), to(next));
  }

  public static Station fcfs(String name, Distribution service, PerClass<Routing> next) {
    return queue(name, 1, Discipline.FCFS, Capacity.UNLIMITED, service, next);
  }

  public static Station queue(
      String name,
      int servers,
      Discipline discipline,
      Capacity capacity,
      Distribution service,
      PerClass<Routing> next) {
    return new Station.Queue(name, servers, discipline, capacity, all(service), next);
  }

  public static Station blocking(
      String name, int capacity, Distribution service, PerClass<Routing> next) {
    return queue(
        name, 1, Discipline.FCFS, new Capacity(capacity, Capacity.WhenFull.BLOCK), service, next);
  }

  /** Adds a sink named "out". */
  public static Network open(List<JobClass> classes, Station... stations) {
    return Network.of(
        classes,
        Stream.concat(Stream.of(stations), Stream.of(new Station.Sink("out"))).toList(),
        List.of());
  }

  public static Network open(Station... stations) {
    return open(List.of(JobClass.open(JOBS)), stations);
  }

  /** Starts all jobs at the first station, which is their reference. */
  public static Network closed(int jobs, Station... stations) {
    String first = stations[0].name();
    return Network.of(
        List.of(JobClass.closed(JOBS, first)),
        List.of(stations),
        List.of(new InitialJobs(first, JOBS, jobs)));
  }

  public static Simulation simulation(Network network) {
    return Simulation.of("network", setup -> new NetworkModel(setup, network, true))
        .engine(Engine.SEQUENTIAL);
  }

  public static Result run(Network network, double end) {
    return simulation(network).warmup(end / 100).end(end).run();
  }

  /** Requires one digest of all engines, and of a run that is stopped and resumed. */
  public static void assertSameOnEveryEngineAndAfterAResume(
      Simulation endless, double end, Path folder) {
    Simulation simulation = endless.end(end);
    Simulation stored = simulation.checkpointEvery(1000).out(folder.toString());
    EveryEngine.assertAgreement(simulation, 3, hasLookahead(simulation));
    stored.end(0.6 * end).run();
    assertThat(stored.resume().digest()).isEqualTo(simulation.run().digest());
  }

  private static boolean hasLookahead(Simulation simulation) {
    try {
      Lockstep.run(simulation.engine(Engine.WINDOW).peers(3).end(0));
      return true;
    } catch (InvalidInputException refused) {
      return false;
    }
  }

  /**
   * Requires an estimate within two half-widths, some four standard errors, and a narrow interval.
   */
  public static void assertEstimates(Result result, String name, double exact) {
    Metric metric = result.metrics().get(name);
    double halfWidth = metric.constant() ? 0 : metric.halfWidth();
    assertThat(metric.mean()).as(name).isCloseTo(exact, within(2 * halfWidth + 1e-9));
    assertThat(halfWidth).as("half-width of " + name).isLessThan(0.04 * exact);
  }
}
