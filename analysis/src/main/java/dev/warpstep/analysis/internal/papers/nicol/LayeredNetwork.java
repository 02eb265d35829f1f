package dev.warpstep.analysis.internal.papers.nicol;

import dev.warpstep.model.DoubleState;
import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;

/**
 * Three layers of two FCFS servers, each of which sends a job to either server of the next layer.
 * Jobs enter the first layer and leave the last, or, if it is closed, go back to the first. The
 * declared lookahead changes no event, as Wang's comparison requires.
 */
final class LayeredNetwork implements Model {
  static final int SERVERS = 6;
  static final double LEAST_SERVICE = 1;
  private static final int WIDTH = 2;
  private static final double MEAN_EXTRA_SERVICE = 0.5;
  private static final double MEAN_ARRIVAL_GAP = 2;
  private static final int CLOSED_JOBS_PER_SERVER = 2;

  private final boolean closed;
  private final EventType arrival;
  private final DoubleState busyUntil;

  LayeredNetwork(Setup setup, boolean closed, double lookahead) {
    this.closed = closed;
    setup.lps(SERVERS);
    arrival = setup.eventType("arrival");
    busyUntil = setup.doubleState("busyUntil");
    for (int server = 0; server < SERVERS; server++) {
      for (int place = 0; place < WIDTH && passesOn(server); place++) {
        setup.link(server, nextLayer(server) + place).lookahead(lookahead);
      }
    }
  }

  @Override
  public void start(Lp lp) {
    for (int job = 0; closed && job < CLOSED_JOBS_PER_SERVER; job++) {
      serve(lp);
    }
    awaitOutsideJob(lp);
  }

  @Override
  public void handle(Lp lp, Event event) {
    serve(lp);
    awaitOutsideJob(lp);
  }

  private void awaitOutsideJob(Lp lp) {
    if (!closed && lp.id() < WIDTH) {
      lp.send(lp.id(), lp.random().exponential(MEAN_ARRIVAL_GAP), arrival);
    }
  }

  private void serve(Lp lp) {
    double service = LEAST_SERVICE + lp.random().exponential(MEAN_EXTRA_SERVICE);
    double departure = Math.max(lp.now(), busyUntil.get(lp)) + service;
    busyUntil.set(lp, departure);
    if (passesOn(lp.id())) {
      lp.sendAt(nextLayer(lp.id()) + lp.random().nextInt(WIDTH), departure, arrival);
    }
  }

  private boolean passesOn(int server) {
    return closed || nextLayer(server) != 0;
  }

  private static int nextLayer(int server) {
    return (server / WIDTH + 1) * WIDTH % SERVERS;
  }
}
