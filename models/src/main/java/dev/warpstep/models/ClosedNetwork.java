package dev.warpstep.models;

import dev.warpstep.model.Counter;
import dev.warpstep.model.DoubleState;
import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Promise;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Statistics;
import dev.warpstep.model.Tally;

/**
 * A closed network of single first-come, first-served servers with exponential service of mean 1. A
 * job that leaves one goes to any of them with equal chance.
 *
 * <p>A job's departure time is known as soon as it arrives, so the server sends it on at once,
 * stamped with that time. A visit thus costs one event, and no queue is stored. The metrics are per
 * visit, and the throughput is that of all servers together.
 */
public final class ClosedNetwork implements Model {
  private static final double MEAN_SERVICE_TIME = 1;

  private final int servers;
  private final int density;
  private final EventType arrival;
  private final DoubleState busyUntil;
  private final DoubleState nextService;
  private final Promise promise;
  private final Tally waitingTime;
  private final Tally responseTime;
  private final Counter throughput;

  /** Reads the parameters, and declares the state and the statistics. */
  public ClosedNetwork(Setup setup) {
    servers = setup.parameter("lps", "servers").atLeast(1).asInt(1024);
    density = setup.parameter("density", "jobs at each server at time 0").atLeast(0).asInt(8);
    setup.lps(servers);
    setup.defaultEnd(4000);
    setup.steadyState();
    arrival = setup.eventType("arrival");
    busyUntil = setup.doubleState("busyUntil");
    nextService = setup.doubleState("nextService");
    promise = setup.promise();
    Statistics statistics = setup.statistics();
    waitingTime = statistics.tally("system.waitingTime");
    responseTime = statistics.tally("system.responseTime");
    throughput = statistics.rate("system.throughput");
  }

  @Override
  public void start(Lp lp) {
    drawNextService(lp);
    for (int job = 0; job < density; job++) {
      serve(lp);
    }
    promiseLookahead(lp);
  }

  @Override
  public void handle(Lp lp, Event event) {
    // This arrival is the moment at which the job's previous visit ends.
    throughput.increment(lp);
    serve(lp);
    promiseLookahead(lp);
  }

  private void serve(Lp lp) {
    double serviceStart = Math.max(lp.now(), busyUntil.get(lp));
    double departure = serviceStart + nextService.get(lp);
    busyUntil.set(lp, departure);
    waitingTime.observe(lp, serviceStart - lp.now());
    responseTime.observe(lp, departure - lp.now());
    lp.sendAt(lp.random().nextInt(servers), departure, arrival);
    drawNextService(lp);
  }

  /** Drawing a service time before its job arrives gives conservative engines their lookahead. */
  private void drawNextService(Lp lp) {
    nextService.set(lp, lp.random().exponential(MEAN_SERVICE_TIME));
  }

  private void promiseLookahead(Lp lp) {
    double service = nextService.get(lp);
    promise.notBefore(lp, busyUntil.get(lp) + service);
    promise.notSoonerThan(lp, service);
  }
}
