package dev.warpstep.models;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.model.Counter;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Lp;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Tally;
import dev.warpstep.models.internal.dragonfly.Packet;
import dev.warpstep.models.internal.dragonfly.Ports;
import dev.warpstep.models.internal.dragonfly.Wiring;

/**
 * The dragonfly interconnect of Kim, Dally, Scott and Abts (2008), with packets of one flit. Time
 * is in cycles, and a cable carries one packet in each. Adaptive routing is their UGAL with local
 * queues.
 */
public final class Dragonfly implements Model {
  private static final int MOST_TERMINALS = 1 << 21;

  /** A detour needs a lead of so many packets, so that chance alone does not cause it. */
  private static final int DETOUR_THRESHOLD = 8;

  private enum Routing {
    MINIMAL,
    ADAPTIVE
  }

  private enum Traffic {
    /** To any other terminal. */
    UNIFORM,
    /** To a terminal of the next group, which one cable leads to. */
    ADVERSARIAL
  }

  private final Wiring wiring;
  private final Routing routing;
  private final Traffic traffic;
  private final LpKind router;
  private final Ports routerPorts;

  /** Reads the parameters, and builds the largest network of such routers. */
  public Dragonfly(Setup setup) {
    wiring = readWiring(setup);
    int buffer =
        setup.parameter("buffer", "packets in a virtual channel's buffer").atLeast(1).asInt(32);
    double load =
        setup.parameter("load", "packets per terminal and cycle").above(0).atMost(1).asDouble(0.3);
    routing =
        Labels.parse(
            Routing.class,
            "routing",
            setup.parameter("routing", "minimal or adaptive").asText("minimal"));
    traffic =
        Labels.parse(
            Traffic.class,
            "traffic",
            setup.parameter("traffic", "uniform or adversarial").asText("uniform"));
    setup.defaultWarmup(200);
    setup.defaultEnd(1000);
    setup.steadyState();

    LpKind terminal = setup.kind("terminal", wiring.terminals());
    router = setup.kind("router", wiring.routers());
    link(setup, terminal, 1);
    link(setup, router, wiring.ports());
    Ports.Signals signals = Ports.Signals.of(setup);
    Ports terminalPort = new Ports(terminal, 1, buffer, wiring, signals);
    routerPorts = new Ports(router, wiring.ports(), buffer, wiring, signals);
    EventType birth = setup.eventType("birth");
    Counter delivered = setup.statistics().rate("delivered");
    Tally latency = setup.statistics().tallyWithQuantiles("latency");
    Tally hops = setup.statistics().tally("hops");

    terminal.onStart(lp -> lp.schedule(lp.random().exponential(1 / load), birth));
    terminal.on(
        birth,
        (lp, event) -> {
          terminalPort.send(
              lp, 0, new Packet(destination(lp), Packet.DIRECT, lp.now(), 0, 0, -1, 0));
          lp.schedule(lp.random().exponential(1 / load), birth);
        });
    terminal.on(
        signals.arrival(),
        (lp, event) -> {
          Packet packet = event.get(signals.packet());
          terminalPort.returnCredit(lp, packet);
          delivered.increment(lp);
          latency.observe(lp, lp.now() - packet.born());
          hops.observe(lp, packet.hops());
        });
    router.on(signals.arrival(), (lp, event) -> route(lp, event.get(signals.packet())));
  }

  private static Wiring readWiring(Setup setup) {
    Wiring wiring =
        new Wiring(
            setup.parameter("terminals", "terminals of a router").atLeast(1).atMost(64).asInt(4),
            setup.parameter("routers", "routers of a group").atLeast(2).atMost(64).asInt(8),
            setup
                .parameter("globals", "a router's cables to other groups")
                .atLeast(1)
                .atMost(64)
                .asInt(4),
            setup.parameter("local", "cycles on a cable within a group").above(0).asDouble(1),
            setup.parameter("global", "cycles on a cable between groups").above(0).asDouble(10));
    if (wiring.terminals() > MOST_TERMINALS) {
      throw new InvalidInputException(
          "That dragonfly has "
              + wiring.terminals()
              + " terminals, and the limit is "
              + MOST_TERMINALS
              + ".");
    }
    return wiring;
  }

  private void link(Setup setup, LpKind kind, int ports) {
    for (int index = 0; index < kind.count(); index++) {
      for (int port = 0; port < ports; port++) {
        Wiring.Cable cable = wiring.cable(kind.lp(index), port);
        setup.link(kind.lp(index), cable.farLp()).lookahead(cable.latency());
      }
    }
  }

  private int destination(Lp lp) {
    if (traffic == Traffic.UNIFORM) {
      return (lp.id() + 1 + lp.random().nextInt(wiring.terminals() - 1)) % wiring.terminals();
    }
    int nextGroup = (lp.id() / wiring.terminalsPerGroup() + 1) % wiring.groups();
    return nextGroup * wiring.terminalsPerGroup() + lp.random().nextInt(wiring.terminalsPerGroup());
  }

  private void route(Lp lp, Packet arrived) {
    int here = router.index(lp);
    Packet packet = arrived;
    if (packet.via() == here / wiring.routersPerGroup()) {
      packet = packet.through(Packet.DIRECT);
    } else if (routing == Routing.ADAPTIVE && packet.hops() == 0) {
      packet = packet.through(detour(lp, here, packet.destination()));
    }
    int port =
        packet.via() == Packet.DIRECT
            ? wiring.portToTerminal(here, packet.destination())
            : wiring.portToGroup(here, packet.via());
    routerPorts.send(lp, port, packet);
  }

  /** Weighs the minimal route against one through a random group, which is about twice as long. */
  private int detour(Lp lp, int here, int destination) {
    int group = lp.random().nextInt(wiring.groups());
    int first = here / wiring.routersPerGroup();
    int last = destination / wiring.terminalsPerGroup();
    if (first == last || group == first || group == last) {
      return Packet.DIRECT;
    }
    long minimal = routerPorts.backlog(lp, wiring.portToGroup(here, last));
    long around = routerPorts.backlog(lp, wiring.portToGroup(here, group));
    return minimal > 2 * around + DETOUR_THRESHOLD ? group : Packet.DIRECT;
  }
}
