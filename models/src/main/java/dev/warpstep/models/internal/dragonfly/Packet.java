package dev.warpstep.models.internal.dragonfly;

/**
 * A packet of one flit.
 *
 * @param destination its terminal
 * @param via the group that it must still pass through, or {@link #DIRECT}
 * @param born when it was made
 * @param hops the links between routers that it has taken
 * @param globalHops those between groups
 * @param port the port by which it came in, to which its credit goes back
 * @param channel the virtual channel on which it came
 */
public record Packet(
    int destination, int via, double born, int hops, int globalHops, int port, int channel) {
  /** Stands for no group on the way. */
  public static final int DIRECT = -1;

  /** Returns the packet with another group to pass through. */
  public Packet through(int group) {
    return new Packet(destination, group, born, hops, globalHops, port, channel);
  }

  Packet arrivingBy(Wiring.Cable cable) {
    return new Packet(
        destination,
        via,
        born,
        hops + (cable.reach() == Wiring.Reach.TERMINAL ? 0 : 1),
        globalHops + (cable.reach() == Wiring.Reach.GLOBAL ? 1 : 0),
        cable.farPort(),
        globalHops);
  }
}
