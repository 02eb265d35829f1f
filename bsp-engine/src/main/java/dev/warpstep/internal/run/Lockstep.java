package dev.warpstep.internal.run;

import com.google.common.io.Closer;
import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.adaptation.PlacementPolicy;
import dev.warpstep.internal.bsp.Frame;
import dev.warpstep.internal.bsp.Mailbox;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs all peers in turn on the calling thread, with no job and no barrier. The result is that of a
 * real run, but for the times, so tests can afford many runs and hundreds of peers.
 */
public final class Lockstep {
  private Frame[][] filling;
  private Frame[][] delivered;

  private Lockstep(int peers) {
    filling = frames(peers);
    delivered = frames(peers);
  }

  /** Runs a simulation. */
  public static Result run(Simulation simulation) {
    return run(simulation, plan -> plan.policy(true));
  }

  /** Runs a simulation whose LPs move as a policy says, whatever its settings. */
  public static Result run(Simulation simulation, PlacementPolicy policy) {
    return run(simulation, plan -> policy);
  }

  private static Result run(
      Simulation simulation, Function<Plan, @Nullable PlacementPolicy> policy) {
    return new Launch((Settings) simulation)
        .run(
            plan ->
                plan.run().engine() == Engine.SEQUENTIAL
                    ? List.of(SequentialRun.run(plan))
                    : new Lockstep(plan.run().peers()).runPeers(plan, policy.apply(plan)));
  }

  private List<PeerOutcome> runPeers(Plan plan, @Nullable PlacementPolicy policy)
      throws IOException {
    try (Closer closer = Closer.create()) {
      List<Peer> peers = new ArrayList<>();
      for (int peer = 0; peer < filling.length; peer++) {
        peers.add(closer.register(new Peer(plan, new Seat(peer), peer == 0 ? policy : null)));
      }
      for (boolean running = true; running; deliver()) {
        for (int peer = 0; peer < peers.size(); peer++) {
          running = peers.get(peer).step();
        }
      }
      return peers.stream().map(Peer::outcome).toList();
    }
  }

  private void deliver() {
    Frame[][] read = delivered;
    delivered = filling;
    filling = read;
    for (Frame[] fromOnePeer : filling) {
      for (Frame frame : fromOnePeer) {
        frame.clear();
      }
    }
  }

  private static Frame[][] frames(int peers) {
    return Stream.generate(() -> Stream.generate(Frame::new).limit(peers).toArray(Frame[]::new))
        .limit(peers)
        .toArray(Frame[][]::new);
  }

  private final class Seat implements Mailbox {
    private final int peer;

    Seat(int peer) {
      this.peer = peer;
    }

    @Override
    public int peer() {
      return peer;
    }

    @Override
    public int peers() {
      return filling.length;
    }

    @Override
    public Frame outgoing(int destination) {
      return filling[peer][destination];
    }

    @Override
    public Frame incoming(int source) {
      return delivered[source][peer];
    }
  }
}
