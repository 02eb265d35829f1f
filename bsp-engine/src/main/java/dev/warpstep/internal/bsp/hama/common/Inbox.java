package dev.warpstep.internal.bsp.hama.common;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.bsp.exchange.MissingFrame;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Sorts Hama's messages by superstep and sender. On a cluster Hama may deliver a message a
 * superstep early, and it only logs a failed send.
 */
final class Inbox {
  private record Tag(long superstep, int source) {}

  private final Map<Tag, FrameMessage> held = new HashMap<>();
  private final FrameMessage[] current;
  private long superstep;

  Inbox(int peers) {
    current = new FrameMessage[peers];
    Arrays.fill(current, new FrameMessage());
  }

  /** Returns the number of the superstep that is under way, from 0. */
  long superstep() {
    return superstep;
  }

  /** Returns what a peer sent in the last superstep. */
  FrameMessage from(int source) {
    return current[source];
  }

  void hold(FrameMessage message) {
    Tag tag = new Tag(message.superstep(), message.source());
    if (tag.superstep() < superstep || held.put(tag, message) != null) {
      throw new SimulationException(
          "Hama delivered the frame of peer "
              + tag.source()
              + " for superstep "
              + tag.superstep()
              + " twice.");
    }
  }

  /** Makes this superstep's frames readable, and keeps those of later ones. */
  void endSuperstep() {
    for (int source = 0; source < current.length; source++) {
      FrameMessage message = held.remove(new Tag(superstep, source));
      if (message == null) {
        throw MissingFrame.from(source, superstep);
      }
      current[source] = message;
    }
    superstep++;
  }
}
