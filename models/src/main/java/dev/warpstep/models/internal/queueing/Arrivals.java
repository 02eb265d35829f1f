package dev.warpstep.models.internal.queueing;

import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Output;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.job.NodeWrapper;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import dev.warpstep.models.internal.queueing.spec.Reporting;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Records the arrivals at the stations that a file wants logged, or wants further metrics of. */
final class Arrivals {
  /**
   * A row of the log.
   *
   * @param gap the time since the station's previous arrival, or since time 0
   * @param classGap likewise among the jobs of the class
   */
  public record Entry(String station, long job, String jobClass, double gap, double classGap) {}

  /** By the number of a class, and last for all, when the previous job came. */
  private record Log(Output<Entry> file, DoubleArray previous) {}

  private interface Observer {
    void observe(Lp lp, ServicePoint at, Event job);
  }

  private final Parts parts;
  private final Reporting reporting;
  private final Supplier<Log> log;

  Arrivals(Parts parts) {
    this.parts = parts;
    Network network = parts.network();
    reporting = network.reporting();
    log =
        parts.shared(
            setup ->
                new Log(
                    setup.output("arrivals", Entry.class),
                    setup.doubleArray(
                        "log.previous",
                        lp ->
                            reporting.logged().contains(network.stations().get(lp).name())
                                ? network.classes().size() + 1
                                : 0)));
  }

  /** Returns a station's node, which now also records its arrivals if they are wanted. */
  Node observed(Node node, Station station, int lp) {
    if (!reporting.logged().contains(station.name())
        && !reporting.extras().containsKey(station.name())) {
      return node;
    }
    List<List<Observer>> observers = parts.byPoint(lp, this::observersOf);
    return new NodeWrapper(node) {
      @Override
      public void arrive(Lp lp, ServicePoint at, Event job) {
        for (Observer observer : observers.get(at.index)) {
          observer.observe(lp, at, job);
        }
        super.arrive(lp, at, job);
      }
    };
  }

  private List<Observer> observersOf(Visit visit) {
    Jobs jobs = parts.jobs();
    List<Observer> observers = new ArrayList<>();
    parts
        .meters()
        .extra(visit, Quantity.ARRIVAL_RATE)
        .ifPresent(
            meter -> observers.add((lp, at, job) -> meter.record(lp, Quantity.ARRIVAL_RATE, 1)));
    parts
        .meters()
        .extra(visit, Quantity.RESPONSE_TIME)
        .ifPresent(meter -> observers.add((lp, at, job) -> meter.responded(lp, jobs.born(job))));
    if (reporting.logged().contains(visit.station().name())) {
      observers.add(logger(jobs, log.get(), visit, parts.network().classes()));
    }
    return observers;
  }

  private static Observer logger(Jobs jobs, Log log, Visit visit, List<JobClass> classes) {
    int own = classes.indexOf(visit.jobClass());
    int all = classes.size();
    return (lp, at, job) -> {
      log.file()
          .write(
              lp,
              new Entry(
                  visit.station().name(),
                  jobs.word(lp, at, job, jobs.luggage.number),
                  visit.jobClass().name(),
                  lp.now() - log.previous().get(lp, all),
                  lp.now() - log.previous().get(lp, own)));
      log.previous().set(lp, all, lp.now());
      log.previous().set(lp, own, lp.now());
    };
  }
}
