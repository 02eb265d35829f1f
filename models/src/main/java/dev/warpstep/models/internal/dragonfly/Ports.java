package dev.warpstep.models.internal.dragonfly;

import dev.warpstep.model.EventType;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.LongField;
import dev.warpstep.model.Lp;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.RecordField;
import dev.warpstep.model.RecordQueue;
import dev.warpstep.model.Setup;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The output ports of a kind of LP. Each sends one packet in a unit of time, from the virtual
 * channels in turn, and only into a buffer that has room. A packet frees its place in a buffer when
 * it leaves that LP. Its channel is the number of global hops behind it, so no buffers wait for
 * each other in a circle.
 */
public final class Ports {
  private static final int CHANNELS = 3;

  /** The events that pass over cables. */
  public record Signals(
      EventType arrival,
      RecordField<Packet> packet,
      EventType credit,
      EventType idle,
      LongField lane) {
    /** Declares them. */
    public static Signals of(Setup setup) {
      return new Signals(
          setup.eventType("arrival"),
          setup.recordField("packet", Packet.class),
          setup.eventType("credit"),
          setup.eventType("idle"),
          setup.longField("lane"));
    }
  }

  private final Wiring wiring;
  private final Signals signals;
  private final int buffer;

  /** A lane is one virtual channel of one port. */
  private final List<RecordQueue<Packet>> lanes;

  private final LongArray creditsOut;
  private final LongArray sending;
  private final LongArray lastChannel;

  /** Adds so many ports to a kind, each of whose lanes leads to a buffer of so many packets. */
  public Ports(LpKind kind, int count, int buffer, Wiring wiring, Signals signals) {
    this.wiring = wiring;
    this.signals = signals;
    this.buffer = buffer;
    lanes =
        IntStream.range(0, count * CHANNELS)
            .mapToObj(lane -> kind.recordQueue("lane" + lane, Packet.class))
            .toList();
    creditsOut = kind.longArray("creditsOut", any -> count * CHANNELS);
    sending = kind.longArray("sending", any -> count);
    lastChannel = kind.longArray("lastChannel", any -> count);
    kind.on(
        signals.credit(),
        (lp, event) -> {
          int lane = (int) event.get(signals.lane());
          creditsOut.set(lp, lane, creditsOut.get(lp, lane) - 1);
          sendNext(lp, lane / CHANNELS);
        });
    kind.on(
        signals.idle(),
        (lp, event) -> {
          int port = (int) event.get(signals.lane()) / CHANNELS;
          sending.set(lp, port, 0);
          sendNext(lp, port);
        });
  }

  /** Queues a packet. One that was made here has the port -1. */
  public void send(Lp lp, int port, Packet packet) {
    lanes.get(port * CHANNELS + packet.globalHops()).addLast(lp, packet);
    sendNext(lp, port);
  }

  /** Tells the LP that a packet came from that its place is free. */
  public void returnCredit(Lp lp, Packet packet) {
    if (packet.port() >= 0) {
      Wiring.Cable cable = wiring.cable(lp.id(), packet.port());
      lp.send(cable.farLp(), cable.latency(), signals.credit())
          .with(signals.lane(), cable.farPort() * CHANNELS + packet.channel());
    }
  }

  /** Returns the packets that wait for a port, or have not yet left the buffer beyond it. */
  public long backlog(Lp lp, int port) {
    long packets = 0;
    for (int lane = port * CHANNELS; lane < (port + 1) * CHANNELS; lane++) {
      packets += lanes.get(lane).size(lp) + creditsOut.get(lp, lane);
    }
    return packets;
  }

  private void sendNext(Lp lp, int port) {
    for (int turn = 1; turn <= CHANNELS && sending.get(lp, port) == 0; turn++) {
      int channel = (int) (lastChannel.get(lp, port) + turn) % CHANNELS;
      int lane = port * CHANNELS + channel;
      if (!lanes.get(lane).isEmpty(lp) && creditsOut.get(lp, lane) < buffer) {
        Packet packet = lanes.get(lane).removeFirst(lp);
        creditsOut.set(lp, lane, creditsOut.get(lp, lane) + 1);
        sending.set(lp, port, 1);
        lastChannel.set(lp, port, channel);
        Wiring.Cable cable = wiring.cable(lp.id(), port);
        lp.send(cable.farLp(), 1 + cable.latency(), signals.arrival())
            .with(signals.packet(), packet.arrivingBy(cable));
        lp.schedule(1, signals.idle()).with(signals.lane(), lane);
        returnCredit(lp, packet);
      }
    }
  }
}
